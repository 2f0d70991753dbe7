import {
  AuditLog,
  changesTo,
  Clock,
  Database,
  insertRows,
  RequestContext,
  type SqlValue,
  Transaction,
  updateRows,
  type AuditRecord,
  Outbox,
} from '@carrel/core';
import { fromMarcXml, type MarcRecord, toMarcXml } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { RECORDS_CHANGED, tellOf } from '../catalog-events';
import { CATALOGUING_LOG, RECORD } from '../catalog-log';
import { indexHeadings } from '../headings/heading-index';
import { insertNumbered } from '../insert-numbered';
import { searchWordsOf } from '../search/search-words';
import { marcChanges } from './marc-changes';
import { controlKeyOf, summaryOf, titleProperOf, versionOf } from './record-summary';

interface Prepared {
  marc: MarcRecord;
  xml: string;
  columns: Record<string, SqlValue>;
}

const KEPT_AFTER_DELETION =
  'id, title, author, publisher, publication_year, edition, isbns, summary, is_suppressed, marcxml, created_at';

/** Writes records in bulk, with all that is derived from them and their audit entries. It checks nothing. */
@Injectable()
export class RecordStore {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** In a transaction, it locks the records. */
  async read(ctx: RequestContext, ids: number[]): Promise<Map<number, MarcRecord>> {
    if (ids.length === 0) return new Map();
    const rows = await this.db.query<{ id: number; marcxml: string }>(
      ctx,
      `SELECT id, marcxml FROM record JOIN record_marc ON record_id = id WHERE id IN (?)
       ORDER BY id ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
      [ids],
    );
    return new Map(rows.map(({ id, marcxml }) => [id, fromMarcXml(marcxml)]));
  }

  async add(tx: Transaction, records: MarcRecord[]): Promise<number[]> {
    const prepared = records.map((marc) => this.prepare(marc));
    const rows = prepared.map(({ columns }) => ({ ...columns, created_at: columns['updated_at'] }));
    const ids = await insertNumbered(tx, 'record', rows);
    await this.finishAdding(tx, ids, prepared);
    return ids;
  }

  /** Brings deleted records back under their numbers. */
  async restore(tx: Transaction, ids: number[]): Promise<void> {
    const deleted = await this.db.query<{ id: number; marcxml: string; createdAt: Date | null }>(
      tx,
      'SELECT id, marcxml, created_at AS createdAt FROM deleted_record WHERE id IN (?) FOR UPDATE',
      [ids],
    );
    if (deleted.length === 0) return;
    const prepared = deleted.map(({ marcxml }) => this.prepare(fromMarcXml(marcxml)));
    await insertRows(
      tx,
      'record',
      ['id', 'created_at', ...Object.keys(prepared[0].columns)],
      deleted.map(({ id, createdAt }, index) => [
        id,
        createdAt ?? this.clock.now(),
        ...Object.values(prepared[index].columns),
      ]),
    );
    await this.db.execute(tx, 'DELETE FROM deleted_record WHERE id IN (?)', [ids]);
    await this.finishAdding(
      tx,
      deleted.map(({ id }) => id),
      prepared,
    );
  }

  async replace(
    tx: Transaction,
    records: { id: number; before: MarcRecord; after: MarcRecord }[],
  ): Promise<void> {
    if (records.length === 0) return;
    const ids = records.map(({ id }) => id);
    const prepared = records.map(({ after }) => this.prepare(after));
    const updates = prepared.map(({ columns }, index) => ({ key: ids[index], values: columns }));
    await updateRows(tx, { table: 'record', key: 'id' }, updates);
    for (const table of ['record_marc', 'record_search_word'])
      await this.db.execute(tx, `DELETE FROM ${table} WHERE record_id IN (?)`, [ids]);
    await this.addDetails(tx, ids, prepared);
    const entries = records.map(({ id, before, after }) => ({
      action: 'MODIFY',
      subjectType: RECORD,
      subjectId: id,
      changes: marcChanges(before, after),
    }));
    await this.log(tx, entries);
  }

  async remove(tx: Transaction, records: { id: number; before: MarcRecord }[]): Promise<void> {
    if (records.length === 0) return;
    const ids = records.map(({ id }) => id);
    await this.db.execute(
      tx,
      `REPLACE INTO deleted_record (${KEPT_AFTER_DELETION}, deleted_at)
       SELECT ${KEPT_AFTER_DELETION}, ? FROM record JOIN record_marc ON record_id = id WHERE id IN (?)`,
      [this.clock.now(), ids],
    );
    await indexHeadings(
      tx,
      ids.map((id) => ({ id, marc: null })),
    );
    await this.db.execute(tx, 'DELETE FROM record WHERE id IN (?)', [ids]);
    const entries = records.map(({ id, before }) => ({
      action: 'DELETE',
      subjectType: RECORD,
      subjectId: id,
      changes: marcChanges(before, null),
    }));
    await this.log(tx, entries);
  }

  /** What it takes to store a record, for a caller that writes the rows under ids of its own. */
  rowsOf(marc: MarcRecord): Prepared & { words: [kind: string, word: string][] } {
    return { ...this.prepare(marc), words: searchWordsOf(marc) };
  }

  private async finishAdding(tx: Transaction, ids: number[], prepared: Prepared[]): Promise<void> {
    await this.addDetails(tx, ids, prepared);
    // The record itself shows what was added, and later entries show what it was before each change.
    const entries = prepared.map(({ columns: { title, author } }, index) => ({
      action: 'CREATE',
      subjectType: RECORD,
      subjectId: ids[index],
      changes: changesTo({}, { title, author }),
    }));
    await this.log(tx, entries);
  }

  private async log(tx: Transaction, entries: AuditRecord[]): Promise<void> {
    await this.audit.record(tx, CATALOGUING_LOG, entries);
    await tellOf(this.outbox, tx, RECORDS_CHANGED, entries);
  }

  private prepare(marc: MarcRecord): Prepared {
    const xml = toMarcXml(marc);
    const { sortTitle, publicationYear, isbns, subjects, isSuppressed, ...sameName } =
      summaryOf(marc);
    const columns = {
      ...sameName,
      sort_title: sortTitle,
      title_proper: titleProperOf(marc),
      publication_year: publicationYear,
      isbns: isbns.join('\n'),
      subjects: subjects.join('\n'),
      is_suppressed: isSuppressed,
      control_key: controlKeyOf(marc),
      version: versionOf(xml),
      updated_at: this.clock.now(),
    };
    return { marc, xml, columns };
  }

  private async addDetails(tx: Transaction, ids: number[], prepared: Prepared[]): Promise<void> {
    const documents = prepared.map(({ xml }, index) => [ids[index], xml]);
    await insertRows(tx, 'record_marc', ['record_id', 'marcxml'], documents);
    const words = prepared.flatMap(({ marc }, index) =>
      searchWordsOf(marc).map((word) => [ids[index], ...word]),
    );
    await insertRows(tx, 'record_search_word', ['record_id', 'kind', 'word'], words);
    await indexHeadings(
      tx,
      prepared.map(({ marc }, index) => ({ id: ids[index], marc })),
    );
  }
}
