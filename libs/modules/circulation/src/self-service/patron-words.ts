import { refuseAll, type Result, type UserError } from '@carrel/core';

/** The desk speaks of "the patron", and of rules that patrons don't see. */
const WORDS: Record<string, string> = {
  RESTRICTED: 'Your account is restricted. Please ask at the library.',
  EXPIRED: 'Your membership has ended. Please ask the library to renew it.',
  CARD_LOST: 'Your card has been reported lost. Please ask at the library.',
  ADDRESS_UNKNOWN: 'The library needs to check your address.',
  OWES_TOO_MUCH: 'You owe more than the library allows. Please pay your charges first.',
  TOO_MANY_RENEWALS: 'It has no renewals left.',
  HELD_FOR_ANOTHER: 'Someone else is waiting for it.',
  RECALLED: 'Someone else has recalled it. Please return it by its due date.',
  ALREADY_RECALLED: 'You have already recalled this title.',
  ALREADY_SET_ASIDE: 'A copy is already set aside for your hold.',
  TOO_SOON: 'Renewing now would not give you any longer.',
  NO_RULE: 'Only the library can renew it.',
  NO_OPEN_DAY: 'Only the library can renew it.',
  ALREADY_HELD: 'You already have a hold on this title.',
  ALREADY_ON_LOAN: 'You have this title on loan.',
  TOO_MANY_HOLDS: "You can't place another hold on this kind of item, for pick-up at this library.",
  NOTHING_TO_HOLD: 'There is no copy that can be lent.',
};

export function inPatronsWords(errors: UserError[], own: Record<string, string> = {}): UserError[] {
  return errors.map(({ code, message, field }) => ({
    code,
    message: own[code] ?? WORDS[code] ?? message,
    field,
  }));
}

export function toldToPatron<T>(result: Result<T>): Result<T> {
  return result.ok ? result : refuseAll(inPatronsWords(result.errors));
}
