import {
  type Compilation,
  type CompiledTemplate,
  compileTemplate,
  type TemplateData,
  type TemplateEnvironment,
  TemplateError,
  type TemplateProblem,
} from '../../syntax';
import { wantedNames } from '../data/wanted-names';
import type { TemplateText } from '../templates/template.entity';
import type { RenderedNotice } from './notice-request';

export type Part = 'subject' | 'body';

export interface NoticeProblem {
  part: Part;
  /** Null if it is not of one line. */
  line: number | null;
  message: string;
}

export interface Outcome {
  /** Null if there are errors. */
  notice: Omit<RenderedNotice, 'templateId'> | null;
  errors: NoticeProblem[];
  warnings: NoticeProblem[];
}

/** A template that runs into its time limit must not do so again for thousands of patrons. */
const MAX_MILLISECONDS_OF_FAILING = 5000;
const REMEMBERED = 100;
const compilations = new Map<string, Compilation>();

/** Every scan at the desk may render a notice, and compiling takes longer than rendering. */
function compiled(source: string, syntax: TemplateText['syntax']): Compilation {
  const key = `${syntax} ${source}`;
  if (compilations.size >= REMEMBERED) compilations.clear();
  const compilation = compilations.get(key) ?? compileTemplate(source, syntax);
  compilations.set(key, compilation);
  return compilation;
}

const inPart = (part: Part, problems: TemplateProblem[]): NoticeProblem[] =>
  problems.map(({ line, message }) => ({ part, line, message }));

export function describeProblem({ part, line, message }: NoticeProblem): string {
  if (part === 'subject') return `In the subject: ${message}`;
  return line ? `Line ${line}: ${message}` : message;
}

/** A template's subject and body, ready to be rendered any number of times. */
export class CompiledNotice {
  readonly errors: NoticeProblem[] = [];
  /** What must be read for it. */
  readonly names: string[] = [];
  private readonly subject: CompiledTemplate | null;
  private readonly body: CompiledTemplate | null;
  private millisecondsOfFailing = 0;

  constructor(private readonly text: TemplateText) {
    this.subject = this.compile('subject');
    this.body = this.compile('body');
  }

  render(data: TemplateData, environment: TemplateEnvironment, isDigest: boolean): Outcome {
    if (!this.subject || !this.body || this.errors.length > 0)
      return { notice: null, errors: this.errors, warnings: [] };
    const { isHtml } = this.text;
    const start = performance.now();
    let part: Part = 'subject';
    try {
      const subject = this.subject.render(data, { isHtml, environment, isSubject: true });
      part = 'body';
      const { warnings, ...parts } = isDigest
        ? this.body.renderDigest(data, { isHtml, environment })
        : this.body.render(data, { isHtml, environment });
      const body =
        'text' in parts
          ? { body: parts.text }
          : { body: parts.head + parts.row + parts.foot, digest: parts };
      return {
        notice: { subject: subject.text, isHtml, ...body },
        errors: [],
        warnings: [...inPart('subject', subject.warnings), ...inPart('body', warnings)],
      };
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const errors = inPart(part, [error]);
      this.millisecondsOfFailing += performance.now() - start;
      if (this.millisecondsOfFailing > MAX_MILLISECONDS_OF_FAILING) this.errors.push(...errors);
      return { notice: null, errors, warnings: [] };
    }
  }

  private compile(part: Part): CompiledTemplate | null {
    const compilation = compiled(this.text[part], this.text.syntax);
    if (!compilation.ok) {
      this.errors.push(...inPart(part, compilation.problems));
      return null;
    }
    this.names.push(...wantedNames(compilation.template.names, this.text[part]));
    return compilation.template;
  }
}
