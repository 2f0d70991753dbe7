import { TemplateError, type TemplateProblem } from './errors';

export const LIMITS = {
  sourceLength: 200_000,
  nesting: 100,
  steps: 2_000_000,
  milliseconds: 2000,
  callDepth: 100,
  textLength: 2_000_000,
  /** Of all the text made on the way, which a template could otherwise hoard in a list. */
  totalText: 50_000_000,
  listLength: 100_000,
  whileRounds: 1000,
  patternLength: 1000,
  backtrackingMilliseconds: 500,
  warnings: 50,
};

const STEPS_BETWEEN_CLOCK_READS = 256;
const CHARACTERS_PER_STEP = 64;

const figure = (limit: number): string => limit.toLocaleString('en');

/** What one rendering has used up, the line that it has reached, and its warnings. */
export class Budget {
  line = 1;
  readonly warnings: TemplateProblem[] = [];
  private steps = 0;
  private characters = 0;
  private nextClockRead = STEPS_BETWEEN_CLOCK_READS;
  private readonly deadline = performance.now() + LIMITS.milliseconds;

  step(count = 1): void {
    this.steps += count;
    if (this.steps < this.nextClockRead) return;
    this.nextClockRead = this.steps + STEPS_BETWEEN_CLOCK_READS;
    if (this.steps > LIMITS.steps) {
      this.fail(`The template takes more than ${figure(LIMITS.steps)} steps.`);
    }
    this.checkClock();
  }

  checkClock(): void {
    if (performance.now() > this.deadline) {
      this.fail(`The template takes more than ${LIMITS.milliseconds / 1000} seconds.`);
    }
  }

  /** For work that reads a whole text. */
  scan(text: string): void {
    this.step(text.length / CHARACTERS_PER_STEP);
  }

  /** Called before a text is made, where its length can be known. */
  fitText(length: number): void {
    if (length > LIMITS.textLength) {
      this.fail(`The template makes a text of more than ${figure(LIMITS.textLength)} characters.`);
    }
  }

  spendText(text: string): string {
    this.fitText(text.length);
    this.characters += text.length;
    if (this.characters > LIMITS.totalText) {
      this.fail(`The template handles more than ${figure(LIMITS.totalText)} characters in all.`);
    }
    return text;
  }

  fitList(length: number): void {
    if (length > LIMITS.listLength) {
      this.fail(`The template makes a list of more than ${figure(LIMITS.listLength)} entries.`);
    }
  }

  warn(message: string): void {
    const { line, warnings } = this;
    const isKnown = warnings.some((other) => other.line === line && other.message === message);
    if (!isKnown && warnings.length < LIMITS.warnings) warnings.push({ line, message });
  }

  warnOfUnknown(name: string): void {
    this.warn(`"${name}" is not known here, so it prints nothing.`);
  }

  fail(message: string): never {
    throw new TemplateError(message, this.line);
  }
}

export function checkSourceLength(source: string): void {
  if (source.length > LIMITS.sourceLength) {
    throw new TemplateError(`A template can have ${figure(LIMITS.sourceLength)} characters.`, 1);
  }
}
