import { type AuditRecord, EventType, isEmpty, type Outbox, type Transaction } from '@carrel/core';

type Edits = Partial<Record<'created' | 'updated' | 'deleted', number[]>>;

export const RECORDS_CHANGED = new EventType<Edits>('RecordsChanged');
export const ITEMS_CHANGED = new EventType<Edits>('ItemsChanged');

const EDITS: Record<string, keyof Edits> = {
  CREATE: 'created',
  MODIFY: 'updated',
  DELETE: 'deleted',
};

/** Tells of what these audit entries, all of one action, record. The log may be off, and this is not. */
export async function tellOf(
  outbox: Outbox,
  tx: Transaction,
  type: EventType<Edits>,
  entries: AuditRecord[],
): Promise<void> {
  const real = entries.filter(({ action, changes }) => action !== 'MODIFY' || !isEmpty(changes));
  const ids = real.map(({ subjectId }) => Number(subjectId));
  if (ids.length > 0) await outbox.add(tx, type, { [EDITS[real[0].action]]: ids });
}
