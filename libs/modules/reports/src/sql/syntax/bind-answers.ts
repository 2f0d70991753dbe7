import {
  addDays,
  addMonths,
  formatCount,
  isLocalDate,
  type LocalDate,
  normaliseText,
  ok,
  quoted,
  refuse,
  refuseAll,
  type Result,
  userError,
} from '@carrel/core';
import type { ParsedReport, Prompt } from './parse-report';

// A prepared statement takes 65,535.
const MAX_VALUES = 60_000;

export interface Statement {
  sql: string;
  values: (string | null)[];
}

export interface DateReading {
  today: LocalDate;
  /** The `dateformat` preference. */
  dateFormat: string;
}

/** Answers go to the database as values, and never as SQL. */
export function bindAnswers(
  { pieces, prompts }: ParsedReport,
  answers: string[],
  dates: DateReading,
): Result<Statement> {
  if (answers.length !== prompts.length) {
    const asked = prompts.map(({ label }) => quoted(label)).join(', ') || 'nothing';
    return refuse(
      'WRONG_ANSWERS',
      `Give one value for each prompt, in order. This report asks for ${asked}, and got ${answers.length}.`,
      'answers',
    );
  }
  const read = prompts.map((prompt, index) =>
    valuesFor(prompt, normaliseText(answers[index]), dates),
  );
  const errors = read.flatMap((values, index) =>
    values
      ? []
      : userError(
          'INVALID',
          `${quoted(answers[index])} is no date for ${quoted(prompts[index].label)}. Write it as yyyy-mm-dd.`,
          `answers.${index}`,
        ),
  );
  if (errors.length > 0) return refuseAll(errors);

  const sql = pieces.map((piece, at) => {
    if (typeof piece === 'string') return piece;
    const marks = read[piece]?.map(() => '?').join(', ');
    const hasBrackets = /\bin\s*\($/i.test(
      String(pieces[at - 1])
        .trimEnd()
        .slice(-100),
    );
    return prompts[piece].takesSeveral && !hasBrackets ? `(${marks})` : marks;
  });
  const values = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : (read[piece] ?? [])));
  return values.length > MAX_VALUES
    ? refuse('TOO_MANY', `A report takes at most ${formatCount(MAX_VALUES)} values.`, 'answers')
    : ok({ sql: withoutSemicolon(sql.join('')), values });
}

function withoutSemicolon(sql: string): string {
  const text = sql.trimEnd();
  return text.endsWith(';') ? withoutSemicolon(text.slice(0, -1)) : text;
}

/** Null if the answer can't be read. */
function valuesFor(prompt: Prompt, answer: string, dates: DateReading): Statement['values'] | null {
  if (prompt.takesSeveral) {
    const lines = answer.split('\n').flatMap((line) => line.trim() || []);
    return lines.length > 0 ? lines : [null];
  }
  if (prompt.source !== 'date' || answer === '') return [answer];
  const day = relativeDay(answer, dates.today) ?? writtenDay(answer, dates.dateFormat);
  return day && isLocalDate(day) ? [day] : null;
}

/** For a report that runs again and again: "today-7", or "month-1" for the first of last month. */
function relativeDay(text: string, today: LocalDate): LocalDate | null {
  const [, unit, steps = '0'] =
    /^(today|month|year)([+-]\d{1,3})?$/.exec(text.toLowerCase().replaceAll(' ', '')) ?? [];
  if (unit === 'today') return addDays(today, Number(steps));
  if (unit === 'month') return addMonths(`${today.slice(0, 7)}-01`, Number(steps));
  return unit ? addMonths(`${today.slice(0, 4)}-01-01`, 12 * Number(steps)) : null;
}

function writtenDay(text: string, dateFormat: string): string | null {
  const parts = /^(\d{1,4})[-./](\d{1,2})[-./](\d{1,4})$/.exec(text)?.slice(1);
  if (!parts) return null;
  const [a, b, c] = parts.map((part) => part.padStart(2, '0'));
  if (a.length === 4) return `${a}-${b}-${c}`;
  if (dateFormat === 'iso') return null;
  return dateFormat === 'us' ? `${c}-${a}-${b}` : `${c}-${b}-${a}`;
}
