import { COUNT_HEADINGS, headingsOf, withoutKohaFields } from '@carrel/catalog';
import { dataFields, DEFAULT_LEADER, type MarcRecord } from '@carrel/marc';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { mendMarc, withFields } from './mend-marc';

const KEY = 'biblionumber';
const BLANK: MarcRecord = { leader: DEFAULT_LEADER, fields: [] };

/** Of the records, or of those that were deleted. */
interface Shelf {
  prefix: '' | 'deleted';
  add(row: KohaRow, marc: MarcRecord, createdAt: string | null): void;
}

export function addRecord(
  move: Move,
  id: number,
  marc: MarcRecord,
  origin: KohaRow,
  createdAt: string | null = null,
): void {
  const { columns, xml, words } = move.services.records.rowsOf(marc);
  const times = { created_at: createdAt, updated_at: origin.instant('timestamp') ?? move.now };
  move.add('record', { ...columns, ...times, id }, origin);
  move.add('record_marc', { record_id: id, marcxml: xml });
  for (const [kind, word] of words) move.add('record_search_word', { record_id: id, kind, word });
  for (const heading of headingsOf(marc)) move.add('record_heading', { ...heading, record_id: id });
  move.records.set(id, null);
}

export const titled = (title: string): MarcRecord => withFields(BLANK, { '245a': title });

function addDeleted(move: Move, row: KohaRow, marc: MarcRecord, createdAt: string | null): void {
  const { columns, xml } = move.services.records.rowsOf(marc);
  const kept = 'title author publisher publication_year edition isbns summary is_suppressed';
  const record = {
    ...Object.fromEntries(kept.split(' ').map((name) => [name, columns[name]])),
    id: row.id,
    marcxml: xml,
    created_at: createdAt,
    deleted_at: row.instant('timestamp') ?? move.now,
  };
  move.add('deleted_record', record, row);
}

/** A record with no title in its MARC waits for the one in Koha's own columns. */
async function bringShelf(move: Move, { prefix, add }: Shelf): Promise<number> {
  const [biblio, isUnimarc] = [`${prefix}biblio`, move.preference('marcflavour') === 'UNIMARC'];
  const waiting = new Map<number, string | null>();
  await move.scan(biblio, KEY, (row) => waiting.set(row.id, row.instant('datecreated')));
  const untitled = new Map<number, MarcRecord>();
  // Until 2017 the MARC was in biblioitems.
  const [table, column] = move.koha.find(`${prefix}biblio_metadata`)
    ? [`${prefix}biblio_metadata`, 'metadata']
    : [`${prefix}biblioitems`, 'marcxml'];
  await move.eachOfMany(table, KEY, (row) => {
    if (!waiting.has(row.id) || untitled.has(row.id))
      return row.leftOut(KEY, 'Its record is gone, or has other MARC.');
    const { marc, repair } = row.raw(column) ? mendMarc(row.raw(column) ?? '') : { marc: BLANK };
    if (repair) row.repaired(column, repair);
    if (dataFields(marc, '245').length === 0) return void untitled.set(row.id, marc);
    add(row, withoutKohaFields(marc), waiting.get(row.id) ?? null);
    waiting.delete(row.id);
  });
  if (isUnimarc)
    move.findings.note('Carrel reads MARC 21. UNIMARC records were given a 245 for their title.');
  return move.each(biblio, KEY, (row) => {
    if (!waiting.has(row.id)) return;
    const marc = withFields(withoutKohaFields(untitled.get(row.id) ?? BLANK), {
      '100a': row.text('author'),
      '245a': row.text('title') ?? '[No title]',
      '260c': row.text('copyrightdate'),
    });
    add(row, marc, waiting.get(row.id) ?? null);
    if (!isUnimarc)
      row.repaired(null, "It has no MARC with a title, and got Koha's title and author.");
  });
}

export const RECORDS: Part = {
  step: 'Records',
  reads: [
    'biblio',
    'biblioitems',
    'biblio_metadata',
    'deletedbiblio',
    'deletedbiblioitems',
    'deletedbiblio_metadata',
  ],
  async bring(move) {
    const records = await bringShelf(move, {
      prefix: '',
      add: (row, marc, createdAt) => addRecord(move, row.id, marc, row, createdAt),
    });
    await move.again('biblioitems', KEY, (row) => {
      if (move.records.has(row.id)) move.records.set(row.id, row.text('itemtype'));
    });
    const deleted = await bringShelf(move, {
      prefix: 'deleted',
      add: (row, marc, createdAt) => addDeleted(move, row, marc, createdAt),
    });
    await move.reserveIds('record', { id: await move.highest(KEY, 'deletedbiblio'), title: '' });
    await move.sql(COUNT_HEADINGS);
    move.tally('records', records, 'record');
    move.tally('deletedRecords', deleted, 'deleted_record');
  },
};
