import { wrap } from '../builtins/wrap';
import { sprintf } from '../perl/sprintf';
import { Loop } from '../running/loop';
import { type Callable, type Context, type Plugin, textOf, type Value } from '../running/values';
import { datePlugin } from './date';
import { htmlPlugin, urlPlugin } from './web';
import { mathPlugin } from './math';
import { stringPlugin } from './string';
import { tablePlugin } from './table';

function formatter(format: Value, { budget }: Context): Callable {
  return (values) => budget.spendText(sprintf(textOf(format ?? '%s'), values, budget));
}

/** By their names in lower case. */
export const PLUGINS: Record<string, Plugin> = {
  date: datePlugin,
  format: ([format], context) =>
    format === undefined ? ([later]) => formatter(later, context) : formatter(format, context),
  html: htmlPlugin,
  iterator: ([items]) => new Loop(items),
  math: mathPlugin,
  string: stringPlugin,
  table: tablePlugin,
  url: urlPlugin,
  wrap:
    (_args, context) =>
    ([text, ...args]) =>
      wrap(textOf(text), args, context),
};
