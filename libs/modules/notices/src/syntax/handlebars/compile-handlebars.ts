import { Budget, LIMITS, TemplateError } from '@carrel/template-toolkit';
import Handlebars from 'handlebars';
import { printed, variablesOf } from '../look-ups';
import type { Program, TemplateValue } from '../template';
import { PRINT, READ, TreeGuard } from './guard-tree';
import { HELPERS, type Rendering } from './helpers';

type CallOptions = Handlebars.HelperOptions & { loc: hbs.AST.SourceLocation };

const COMPILE_OPTIONS = {
  noEscape: true,
  knownHelpersOnly: true,
  knownHelpers: Object.fromEntries([READ, PRINT, ...Object.keys(HELPERS)].map((n) => [n, true])),
};
// Said aloud, so that Handlebars refuses without writing to the console.
const NO_PROTOTYPES = { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false };

const engine = Handlebars.create();
// Rendering is synchronous, so the helpers can share the one under way.
let rendering: Rendering;

function stepAt({ loc }: CallOptions): Budget {
  rendering.budget.line = loc.start.line;
  rendering.budget.step();
  return rendering.budget;
}

engine.registerHelper(READ, (value: TemplateValue, name: string, options: CallOptions) => {
  const budget = stepAt(options);
  if (value === undefined) budget.warnOfUnknown(name);
  return value;
});

engine.registerHelper(PRINT, (value: TemplateValue, options: CallOptions) =>
  stepAt(options).spendText(printed(value, rendering.isHtml)),
);

for (const [name, { answer }] of Object.entries(HELPERS)) {
  engine.registerHelper(name, (...values: unknown[]) => {
    const options = values.pop() as CallOptions;
    stepAt(options);
    return answer(values as TemplateValue[], rendering, options.hash);
  });
}

const plainEach = engine.helpers['each'];
engine.registerHelper('each', function (this: unknown, list: unknown, options: CallOptions) {
  let length = 0;
  const fn: Handlebars.TemplateDelegate = (context, runtime) => {
    const text = options.fn(context, runtime);
    const budget = stepAt(options);
    budget.fitText((length += text.length));
    return budget.spendText(text);
  };
  return plainEach.call(this, list, { ...options, fn });
});

function parse(source: string): hbs.AST.Program {
  try {
    return engine.parse(source);
  } catch (error) {
    throw syntaxErrorOf(error as Error & { lineNumber?: number }, source);
  }
}

function syntaxErrorOf(error: Error & { lineNumber?: number }, source: string): TemplateError {
  if (error instanceof RangeError) {
    return new TemplateError(`The template is nested more than ${LIMITS.nesting} deep.`, 1);
  }
  const mismatch = /^(.+) doesn't match (.+) - \d+:\d+$/.exec(error.message);
  const line = error.lineNumber ?? Number(/on line (\d+)/.exec(error.message)?.[1] ?? 1);
  if (mismatch) {
    return new TemplateError(`{{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}.`, line);
  }
  if (/got 'EOF'$/.test(error.message)) {
    const lastLine = source.trimEnd().split('\n').length;
    return new TemplateError('The template ends while a block or a {{ is still open.', lastLine);
  }
  if (/got 'OPEN_ENDBLOCK'$/.test(error.message)) {
    return new TemplateError('This closes a block that was never opened.', line);
  }
  return new TemplateError("This tag can't be read. Check its braces, brackets and quotes.", line);
}

export function compileHandlebars(source: string): Program {
  const tree = parse(source);
  const guard = new TreeGuard();
  guard.program(tree);
  const template = engine.compile(tree, COMPILE_OPTIONS);
  return {
    names: guard.names,
    run(data, options) {
      const budget = new Budget();
      rendering = { budget, ...options };
      const text = template(variablesOf(data, options.environment), NO_PROTOTYPES);
      return { text: budget.spendText(text), warnings: budget.warnings };
    },
  };
}
