import { groupBy, inChunks, insertRows, type Transaction } from '@carrel/core';
import type { MarcRecord } from '@carrel/marc';
import { headingsOf, type RecordHeading } from './record-headings';

// `record_heading` ties records to headings. `heading` has one row for each with its count, so
// that browsing counts nothing.

/** Makes `heading` from `record_heading`, for a caller that has filled that itself. */
export const COUNT_HEADINGS = `REPLACE INTO heading (kind, sort_key, text, record_count)
  SELECT kind, sort_key, MAX(text), COUNT(*) FROM record_heading GROUP BY kind, sort_key`;

const nameOf = ({ kind, sort_key }: RecordHeading): string => `${kind} ${sort_key}`;

/** Gives locked records the headings of their MARC, or none for null. */
export async function indexHeadings(
  tx: Transaction,
  records: { id: number; marc: MarcRecord | null }[],
): Promise<void> {
  if (records.length === 0) return;
  const ids = records.map(({ id }) => id);
  const before: RecordHeading[] = await tx.manager.query(
    'SELECT kind, sort_key, text FROM record_heading WHERE record_id IN (?)',
    [ids],
  );
  if (before.length > 0)
    await tx.manager.query('DELETE FROM record_heading WHERE record_id IN (?)', [ids]);
  const after = records.flatMap(({ id, marc }) =>
    (marc ? headingsOf(marc) : []).map((heading) => ({ ...heading, id })),
  );
  await insertRows(
    tx,
    'record_heading',
    ['kind', 'sort_key', 'record_id', 'text'],
    after.map(({ kind, sort_key, id, text }) => [kind, sort_key, id, text]),
  );
  await recount(tx, groupBy(before, nameOf), groupBy(after, nameOf));
}

type ByName = Map<string, RecordHeading[]>;

/** By adding the differences, so that two writers can't overwrite each other's counts. */
async function recount(tx: Transaction, before: ByName, after: ByName): Promise<void> {
  // Sorted, so that writers lock headings in one order.
  const changes = [...new Map([...before, ...after])]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([name, [heading]]) => ({
      ...heading,
      gain: (after.get(name)?.length ?? 0) - (before.get(name)?.length ?? 0),
      isLeft: !after.has(name),
    }));
  for (const some of inChunks(changes)) {
    // A heading is spelled as in the record that was last saved with it.
    await tx.manager.query(
      `INSERT INTO heading (kind, sort_key, text, record_count) VALUES ? ON DUPLICATE KEY UPDATE
         record_count = record_count + VALUES(record_count), text = COALESCE(NULLIF(VALUES(text), ''), text)`,
      [
        some.map(({ kind, sort_key, text, gain, isLeft }) => [
          kind,
          sort_key,
          isLeft ? '' : text,
          gain,
        ]),
      ],
    );
    for (const [kind, left] of groupBy(
      some.filter(({ isLeft }) => isLeft),
      ({ kind }) => kind,
    )) {
      await tx.manager.query(
        'DELETE FROM heading WHERE kind = ? AND sort_key IN (?) AND record_count <= 0',
        [kind, left.map(({ sort_key }) => sort_key)],
      );
    }
  }
}
