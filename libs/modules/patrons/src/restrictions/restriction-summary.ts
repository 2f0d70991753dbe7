import type { LocalDate } from '@carrel/core';
import type { Restriction } from '../records/patron-record';

/** How Koha writes a restriction that has no end. */
export const NO_END = '9999-12-31';

/** All of a patron's restrictions as Koha's `debarred` and `debarredcomment`. */
export function restrictionSummary(restrictions: Restriction[]): {
  until: LocalDate | null;
  comment: string | null;
} {
  return {
    until:
      restrictions
        .map(({ expiresOn }) => expiresOn ?? NO_END)
        .sort()
        .at(-1) ?? null,
    comment: restrictions.flatMap(({ comment }) => comment ?? []).join('\n') || null,
  };
}
