import { groupBy, type UserError, userError } from '@carrel/core';
import type { Transport } from '../../writing';
import type { OutgoingNotice } from '../outbox/notice-queue';
import { inUsualOrder } from '../outbox/routing';
import type { OverdueLevel } from './overdue-trigger.entity';

const MAX_LEVELS = 50;
const MAX_DELAY = 9999;

/** What one night does about one loan. */
export interface Step {
  /** From 1. */
  level: number;
  letterCode: string | null;
  transports: Transport[];
  restricts: boolean;
}

export interface LoanStep extends Step {
  loanId: number;
  patronId: number;
  libraryCode: string;
  dueAt: Date;
  triggerId: number;
}

/** How many of the levels a loan that is so many days late has reached. */
export function levelReached(levels: OverdueLevel[], daysLate: number): number {
  return levels.filter(({ delay }) => delay <= daysLate).length;
}

/**
 * The step from the level that a loan has had to the one that it has reached. Levels in between
 * send nothing of their own, but a restriction among them still holds, and their last letter
 * stands in if the highest level has none.
 */
export function stepBetween(levels: OverdueLevel[], had: number, reached: number): Step | null {
  const passed = levels.slice(had, reached);
  if (passed.length === 0) return null;
  const letter = passed.filter(({ letterCode }) => letterCode).at(-1);
  return {
    level: reached,
    letterCode: letter?.letterCode ?? null,
    transports: letter?.transports ?? [],
    restricts: passed.some(({ restricts }) => restricts),
  };
}

/** A patron's steps to one level. They must come longest overdue first. */
export function byPatronAndLevel<T extends LoanStep>(steps: T[]): T[][] {
  return [...groupBy(steps, ({ patronId, level }) => `${patronId} ${level}`).values()];
}

/**
 * The one notice for a patron's steps to a level. Where their triggers differ, the longest overdue
 * loan chooses the letter and the library, and it goes by every transport that any of them names.
 */
export function noticeOf(
  steps: LoanStep[],
  values?: OutgoingNotice['values'],
): OutgoingNotice | null {
  const listed = steps.filter(({ letterCode }) => letterCode);
  const [first] = listed as (LoanStep | undefined)[];
  if (!first?.letterCode) return null;
  return {
    module: 'circulation',
    code: first.letterCode,
    level: first.level,
    patronId: first.patronId,
    libraryCode: first.libraryCode,
    transports: inUsualOrder(listed.flatMap(({ transports }) => transports)),
    shape: 'LIST',
    values,
    about: listed.map(({ loanId, dueAt }) => ({ loanId, whileDueAt: dueAt })),
  };
}

export function levelErrors(levels: OverdueLevel[], letterCodes: string[]): UserError[] {
  if (levels.length > MAX_LEVELS)
    return [userError('TOO_MANY', `A trigger can have at most ${MAX_LEVELS} levels.`, 'levels')];
  return levels.flatMap(({ delay, letterCode, transports, restricts }, index) => {
    const errors: UserError[] = [];
    const fault = (code: string, field: string, message: string): void =>
      void errors.push(userError(code, message, `levels.${index}.${field}`));
    if (delay < 1 || delay > MAX_DELAY) fault('INVALID', 'delay', 'Give from 1 to 9,999 days.');
    else if (index > 0 && delay <= levels[index - 1].delay)
      fault('INVALID', 'delay', 'Give a longer delay than the level before has.');
    if (!letterCode && !restricts)
      fault('REQUIRED', 'letterCode', 'Choose a letter, or restrict the patron.');
    if (letterCode && !letterCodes.includes(letterCode))
      fault('NOT_FOUND', 'letterCode', 'There is no such overdue notice for this library.');
    if (letterCode && transports.length === 0)
      fault('REQUIRED', 'transports', 'Choose how the letter goes.');
    return errors;
  });
}
