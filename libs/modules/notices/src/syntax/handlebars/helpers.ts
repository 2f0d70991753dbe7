import { type Budget, escapeHtml, SafeHtml } from '@carrel/template-toolkit';
import { type DateStyle, formatMoment, formatTime, type Moment, readMoment } from '../dates';
import {
  authorisedValueName,
  itemTypeName,
  libraryName,
  preferenceValue,
  printed,
  unreadablePreference,
} from '../look-ups';
import { formatPrice } from '../prices';
import type { RenderOptions, TemplateObject, TemplateValue } from '../template';

export interface Rendering extends RenderOptions {
  budget: Budget;
}

interface Helper {
  /** The least and the most values that it takes. */
  takes: [number, number];
  answer(values: TemplateValue[], rendering: Rendering, named: TemplateObject): TemplateValue;
}

const textOf = (value: TemplateValue): string => printed(value, false);
const numberOf = (value: TemplateValue): number => Number(textOf(value)) || 0;
const isNumeric = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text);

function isTrue(value: TemplateValue): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** As numbers if both are, so that an amount of 0.00 is 0. Dates compare as text. */
function compare(left: TemplateValue, right: TemplateValue): number {
  const [a, b] = [left, right].map(textOf);
  if (isNumeric(a) && isNumeric(b)) return Number(a) - Number(b);
  return a < b ? -1 : Number(a > b);
}

function comparison(holds: (order: number) => boolean): Helper {
  return { takes: [2, 2], answer: ([left, right]) => holds(compare(left, right)) };
}

function ofMoment(
  format: (moment: Moment, rendering: Rendering, named: TemplateObject) => string,
): Helper {
  return {
    takes: [1, 1],
    answer([value], rendering, named) {
      const moment = readMoment(textOf(value), rendering.environment.timeZone);
      return moment ? format(moment, rendering, named) : textOf(value);
    },
  };
}

function dateHelper(time: DateStyle['time']): Helper {
  return ofMoment((moment, { environment }, { format }) =>
    formatMoment(moment, { time, dateformat: textOf(format) }, environment),
  );
}

function ofText(change: (text: string, rendering: Rendering) => TemplateValue): Helper {
  return { takes: [1, 1], answer: ([value], rendering) => change(textOf(value), rendering) };
}

export const HELPERS: Record<string, Helper> = {
  date: dateHelper('never'),
  dateTime: dateHelper('always'),
  dueDate: dateHelper('due'),
  time: ofMoment((moment, { environment }) => formatTime(moment, environment)),
  money: {
    takes: [1, 1],
    answer: ([amount], { environment }, { symbol = true }) =>
      formatPrice(textOf(amount), { withSymbol: isTrue(symbol) }, environment),
  },
  abs: ofText((text) => text.replace(/^-/, '')),
  add: {
    takes: [2, 10],
    answer: (values) => Number(values.reduce<number>((a, b) => a + numberOf(b), 0).toFixed(6)),
  },
  sum: {
    takes: [2, 2],
    answer([list, column], { budget }) {
      const rows: TemplateObject[] = Array.isArray(list) ? list : [];
      budget.step(rows.length);
      return Number(rows.reduce((sum, row) => sum + numberOf(row?.[textOf(column)]), 0).toFixed(6));
    },
  },
  plural: {
    takes: [3, 3],
    answer: ([count, one, many]) =>
      (Array.isArray(count) ? count.length : numberOf(count)) === 1 ? one : many,
  },
  eq: comparison((order) => order === 0),
  ne: comparison((order) => order !== 0),
  lt: comparison((order) => order < 0),
  lte: comparison((order) => order <= 0),
  gt: comparison((order) => order > 0),
  gte: comparison((order) => order >= 0),
  and: { takes: [2, 10], answer: (values) => values.every(isTrue) },
  or: { takes: [2, 10], answer: (values) => values.find(isTrue) ?? null },
  not: { takes: [1, 1], answer: ([value]) => !isTrue(value) },
  upper: ofText((text) => text.toUpperCase()),
  tidy: ofText((text) => text.replace(/[/:;,=]$/, '').trimEnd()),
  lines: ofText((text, { isHtml }) =>
    isHtml
      ? new SafeHtml(escapeHtml(text).replaceAll("'", '&#39;').replace(/\r?\n/g, '<br>\n'))
      : text,
  ),
  urlPart: ofText((text) => new URLSearchParams({ '': text }).toString().slice(1)),
  libraryName: ofText((code, { environment }) => libraryName(environment, code)),
  itemTypeName: ofText((code, { environment }) => itemTypeName(environment, code)),
  authorisedValue: {
    takes: [2, 2],
    answer: ([category, code], { environment }) =>
      authorisedValueName(environment, textOf(category), textOf(code), true),
  },
  preference: ofText((name, { environment, budget }) => {
    const value = preferenceValue(environment, name);
    if (value === undefined) budget.warn(unreadablePreference(name));
    return value ?? '';
  }),
};
