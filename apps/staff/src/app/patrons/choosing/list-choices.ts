import { computed, inject, type Signal } from '@angular/core';
import { type Choice, query, Session } from '@carrel/web';
import { PatronListChoicesDocument } from './generated/choosing';

export const MANAGE_LISTS = 'tools.manage_patron_lists';

/** The lists that the viewer sees, with their sizes. Call it in an injection context. */
export function listChoices(): Signal<Choice[]> {
  const session = inject(Session);
  const answer = query(PatronListChoicesDocument, () =>
    session.may(MANAGE_LISTS) ? {} : undefined,
  );
  return computed(() =>
    (answer.data()?.patronLists.nodes ?? []).map(({ id, name, patronCount }) => ({
      value: id,
      label: `${name} (${patronCount})`,
    })),
  );
}
