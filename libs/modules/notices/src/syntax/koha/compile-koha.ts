import {
  Budget,
  type Context,
  type Dialect,
  Hash,
  type Method,
  numberOf,
  parseTemplate,
  runTemplate,
  type Value,
} from '@carrel/template-toolkit';
import { printedHtml, variablesOf, withoutClosingMark } from '../look-ups';
import type { Program, TemplateEnvironment } from '../template';
import { TagFiller } from './fill-tags';
import { INCLUDES, namesThrough } from './includes';
import { strftimeMethod } from './koha-dates';
import { kohaPlugins } from './koha-plugins';
import { scrubHtml } from './scrub-html';
import { extractTags, namesIn, piecesOf } from './tags';

const CLOSING_MARK_FILTER = 'Remove_MARC_punctuation';
const dialects = new WeakMap<TemplateEnvironment, Dialect>();
/** Where each rendering has got to in its lists. */
const places = new WeakMap<Context, Map<Value[], number>>();

function totalOf(column: string): Method<Value[]> {
  return (lines, _args, { budget }) => {
    budget.step(lines.length);
    const amounts = lines.map((line) => (line instanceof Hash ? numberOf(line.get(column)) : 0));
    return Number(amounts.reduce((sum, amount) => sum + amount, 0).toFixed(6));
  };
}

/** For `WHILE (row = list.next)`. At the end it starts again, so a second loop works too. */
const next: Method<Value[]> = (list, _args, context) => {
  const place = places.get(context) ?? new Map<Value[], number>();
  const index = place.get(list) ?? 0;
  places.set(context, place.set(list, index < list.length ? index + 1 : 0));
  return list[index] ?? '';
};

function dialectIn(environment: TemplateEnvironment): Dialect {
  const dialect = dialects.get(environment) ?? {
    objects: kohaPlugins(environment),
    filters: { scrub_html: scrubHtml, [CLOSING_MARK_FILTER]: withoutClosingMark },
    textMethods: { strftime: strftimeMethod },
    // Koha's lists are result sets, which have these methods.
    listMethods: {
      count: (list) => list.length,
      as_list: (list) => list,
      next,
      total: totalOf('amount'),
      total_outstanding: totalOf('amountoutstanding'),
    },
    includes: INCLUDES,
  };
  dialects.set(environment, dialect);
  return dialect;
}

/** Koha does this to a tag that opens with a plain `[%` and starts with the record. */
function cutClosingMark(directive: string, openingFlag: string): string {
  const applies =
    !openingFlag && /^\s*biblio(?:item)?\./.test(directive) && !/;\s*(?:END|$)/.test(directive);
  return applies ? `${directive}\n| ${CLOSING_MARK_FILTER}` : directive;
}

/** Template Toolkit prints a tag that is never closed, and all that follows it, as text. */
function unclosedTagLine(source: string): number | null {
  const start = source.indexOf('[%', source.lastIndexOf('%]') + 1);
  return start < 0 ? null : source.slice(0, start).split('\n').length;
}

export function compileKoha(written: string): Program {
  const { source, tags } = extractTags(written);
  const template = parseTemplate(source, cutClosingMark);
  const unclosedOn = unclosedTagLine(source);
  return {
    names: new Set([...template.names, ...namesThrough(template.names), ...namesIn(tags)]),
    run(data, options) {
      const { environment, isHtml } = options;
      const { now, timeZone } = environment;
      const budget = new Budget();
      const context: Context = {
        budget,
        isHtml,
        now,
        timeZone,
        printHtml: (html) => printedHtml(html, isHtml),
      };
      const output = runTemplate(
        template,
        variablesOf(data, environment),
        context,
        dialectIn(environment),
      );
      const text = new TagFiller(data, options, budget).fill(piecesOf(output, tags));
      if (unclosedOn) {
        budget.line = unclosedOn;
        budget.warn('This [% has no %], so it is printed as it stands.');
      }
      return { text, warnings: budget.warnings.toSorted((a, b) => a.line - b.line) };
    },
  };
}
