import { Budget } from './budget';
import { toHtml, unmarked } from './markup';
import type { Template } from './parsing/syntax-tree';
import type { Dialect } from './running/dialect';
import { describeUncaught } from './running/exceptions';
import { Interpreter } from './running/interpreter';
import { Scope } from './running/scope';
import { type Context, Exception, Hash } from './running/values';

/** The text still tells markup from data: finish it with `toHtml` or `unmarked`. */
export function runTemplate(
  template: Template,
  data: object,
  context: Context,
  dialect: Dialect = {},
): string {
  const about = new Hash([['name', 'input text'], ...template.meta]);
  const builtIns = new Scope(Hash.of({ global: new Hash(), template: about, component: about }));
  const scope = new Scope(Hash.copyOf(data, context), builtIns);
  try {
    return new Interpreter(template, scope, context, dialect).render();
  } catch (error) {
    if (error instanceof Exception) context.budget.fail(describeUncaught(error).trim());
    // The stack, a text or a date grew past what JavaScript can hold.
    if ((error as Error).name === 'RangeError')
      context.budget.fail('This is too large or too deep to work out.');
    throw error;
  }
}

/** Throws a `TemplateError`. */
export function renderTemplate(
  template: Template,
  data: object,
  settings: Partial<Context> & Pick<Context, 'now'>,
  dialect?: Dialect,
): string {
  const context = { budget: new Budget(), isHtml: false, timeZone: 'UTC', ...settings };
  const text = runTemplate(template, data, context, dialect);
  return context.isHtml ? toHtml(text) : unmarked(text);
}
