import { asMarkup } from '../markup';
import { replaceAll } from '../perl/regex';
import { sprintf } from '../perl/sprintf';
import { collapse, lcfirst, lengthOf, sliceOf, ucfirst, withoutEmptyEnd } from '../perl/strings';
import { type Context, type Filter, integerOf, textOf } from '../running/values';
import { html, htmlEntities, uri, url, xml } from './escaping';
import { repeat } from './text-methods';
import { wrap } from './wrap';

const BREAK = asMarkup('<br />');
const [PARAGRAPH, PARAGRAPH_END] = ['<p>', '</p>'].map(asMarkup);

function eachLine(lines: string[], change: (line: string) => string, { budget }: Context): string {
  let length = 0;
  return lines
    .map((line) => {
      const changed = change(line);
      budget.step();
      budget.fitText((length += changed.length));
      return changed;
    })
    .join('\n');
}

const paragraphBreaks: Filter = (text) => text.replace(/(\r?\n){2,}/g, `$1${BREAK}$1${BREAK}$1`);

export const FILTERS: Record<string, Filter> = {
  html: (text, _args, context) => html(text, context),
  xml: (text, _args, context) => xml(text, context),
  html_entity: (text, _args, context) => htmlEntities(text, context),
  html_line_break: (text) => text.replace(/\r?\n/g, `${BREAK}$&`),
  html_break: paragraphBreaks,
  html_para_break: paragraphBreaks,
  html_para(text) {
    const paragraphs = withoutEmptyEnd(text.split(/(?:\r?\n){2,}/));
    return `${PARAGRAPH}\n${paragraphs.join(`\n${PARAGRAPH_END}\n\n${PARAGRAPH}\n`)}${PARAGRAPH_END}\n`;
  },
  uri,
  url,
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  ucfirst,
  lcfirst,
  trim: (text) => text.trim(),
  collapse,
  null: () => '',
  stderr: () => '',
  stdout: () => '',
  repeat: (text, [count = ''], { budget }) => repeat(text, count === '' ? 1 : count, budget),
  remove: (text, [pattern], { budget }) => replaceAll(text, textOf(pattern), '', budget),
  replace: (text, [pattern, replacement], { budget }) =>
    replaceAll(text, textOf(pattern), textOf(replacement), budget),
  format: (text, [format = '%s'], context) =>
    eachLine(
      withoutEmptyEnd(text.split('\n')),
      (line) => sprintf(textOf(format), [line], context.budget),
      context,
    ),
  indent(text, [by = 4], context) {
    const padding = /^\d+$/.test(textOf(by)) ? repeat(' ', by, context.budget) : textOf(by);
    const end = text.endsWith('\n') ? '\n' : '';
    const lines = text.slice(0, text.length - end.length).split('\n');
    return eachLine(lines, (line) => padding + line, context) + end;
  },
  truncate(text, [most = 32, ending = '...']) {
    const length = Math.max(integerOf(most), 0);
    if (lengthOf(text) <= length) return text;
    const end = sliceOf(textOf(ending), 0, length);
    return sliceOf(text, 0, length - lengthOf(end)) + end;
  },
  wrap,
};
