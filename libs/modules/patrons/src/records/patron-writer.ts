import {
  AuditLog,
  Clock,
  codeKey,
  Database,
  EventType,
  insertRows,
  isSameValue,
  Outbox,
  Outcome,
  type RowUpdate,
  sqlTime,
  type SqlValue,
  type Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBin } from '../deletion/patron-bin';
import { SearchIndex } from '../search/search-index';
import { LIST_TABLES, type ListTable } from './list-tables';
import { auditRecordsOf, PATRONS_LOG, PERMISSIONS_LOG } from './patron-audit';
import { FIELD_BY_NAME } from './patron-fields';
import {
  BLANK_PATRON,
  fieldsIn,
  groupOf,
  isReturning,
  type PatronChange,
  valueOf,
} from './patron-record';
import { PatronStore, type Records } from './patron-store';

export const PATRONS_CHANGED = new EventType<{
  created: number[];
  updated: number[];
  deleted: number[];
  /** The batch that did it. Null for a change to one patron. */
  batchId: number | null;
}>('PatronsChanged');

export type WrittenChange = PatronChange & { subjectId: number };

/** The one place where patrons are written. It takes changes that have been checked. */
@Injectable()
export class PatronWriter {
  constructor(
    private readonly db: Database,
    private readonly store: PatronStore,
    private readonly searchIndex: SearchIndex,
    private readonly bin: PatronBin,
    private readonly audit: AuditLog,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Gives each change's patron id. `current` holds the locked records of those that exist. */
  async write(
    tx: Transaction,
    changes: PatronChange[],
    current: Records,
    action?: string,
  ): Promise<number[]> {
    if (changes.length === 0) return [];
    const written = await this.insertNew(tx, changes);
    const having = (outcome: Outcome): WrittenChange[] =>
      written.filter((each) => each.outcome === outcome);
    const [created, updated, deleted] = [Outcome.CREATED, Outcome.UPDATED, Outcome.DELETED].map(
      having,
    );

    await updateRows(
      tx,
      { table: 'patron', key: 'id', inEveryRow: { updated_at: this.clock.now() } },
      updated.map(updateOf),
    );
    // The bin has a returning patron's signed entries, with who added them and when.
    const returning = new Set(changes.filter(isReturning).map(({ subjectId }) => subjectId ?? 0));
    const fresh = created.filter(({ subjectId }) => !returning.has(subjectId));
    for (const table of LIST_TABLES)
      await this.writeLists(tx, table, [...(table.isSigned ? fresh : created), ...updated]);
    await this.bin.takeOut(tx, [...returning]);
    await this.searchIndex.update(tx, [...created, ...updated], current);
    await this.deleteWhere(tx, 'session', 'patron_id', idsOf(updated.filter(changesPassword)));
    await this.bin.put(tx, idsOf(deleted), current);

    const { details, permissions } = auditRecordsOf(written, action);
    await this.audit.record(tx, PATRONS_LOG, details);
    await this.audit.record(tx, PERMISSIONS_LOG, permissions);
    await this.outbox.add(tx, PATRONS_CHANGED, {
      created: idsOf(created),
      updated: idsOf(updated),
      deleted: idsOf(deleted),
      batchId: tx.batchId,
    });
    return idsOf(written);
  }

  private async insertNew(tx: Transaction, changes: PatronChange[]): Promise<WrittenChange[]> {
    const created = changes.filter(({ outcome }) => outcome === Outcome.CREATED);
    const fields = [...fieldsIn(created)].filter(columnOf);
    const now = sqlTime(this.clock.now());
    await insertRows(
      tx,
      'patron',
      ['id', 'updated_at', ...fields.map((field) => columnOf(field) ?? '')],
      created.map(({ subjectId, changes }) => [
        subjectId,
        now,
        ...fields.map((field) => (changes[field]?.[1] ?? valueOf(BLANK_PATRON, field)) as SqlValue),
      ]),
    );
    // MySQL does not promise consecutive ids to one statement, so they are read back.
    const cardOf = (change: PatronChange): string => change.changes['cardNumber'][1] as string;
    const cards = created.filter(({ subjectId }) => subjectId === null).map(cardOf);
    const ids = await this.store.holdersOf(tx, 'cardNumber', cards);
    return changes.map((change) => ({
      ...change,
      subjectId: change.subjectId ?? (ids.get(codeKey(cardOf(change))) as number),
    }));
  }

  /** Touches only the entries that come or go, so the others keep their ids and dates. */
  private async writeLists(
    tx: Transaction,
    table: ListTable,
    written: WrittenChange[],
  ): Promise<void> {
    const signature = table.isSigned
      ? { created_by: tx.actor?.id ?? null, created_at: this.clock.now() }
      : {};
    const added: SqlValue[][] = [];
    const shrinking = new Map<number, PatronChange['changes']>();
    for (const { subjectId, changes } of written) {
      for (const field in changes) {
        if (groupOf(field) !== table.field) continue;
        const [before, after] = changes[field] as [unknown[] | null, unknown[] | null];
        if (before) shrinking.set(subjectId, changes);
        for (const entry of after ?? []) {
          if (has(before, entry)) continue;
          added.push([subjectId, ...table.write(field, entry), ...Object.values(signature)]);
        }
      }
    }
    const removed = (await this.store.entriesIn(tx, table, [...shrinking.keys()])).filter(
      ({ patronId, field, entry }) => {
        const change = shrinking.get(patronId)?.[field];
        return change && !has(change[1] as unknown[] | null, entry);
      },
    );
    await this.deleteWhere(
      tx,
      table.name,
      'id',
      removed.map(({ id }) => id),
    );
    await insertRows(
      tx,
      table.name,
      ['patron_id', ...table.columns, ...Object.keys(signature)],
      added,
    );
  }

  private async deleteWhere(
    tx: Transaction,
    table: string,
    column: string,
    ids: number[],
  ): Promise<void> {
    if (ids.length > 0)
      await this.db.execute(tx, `DELETE FROM ${table} WHERE ${column} IN (?)`, [ids]);
  }
}

function updateOf({ subjectId, changes }: WrittenChange): RowUpdate {
  const values: Record<string, SqlValue> = {};
  for (const field in changes) {
    const column = columnOf(field);
    if (column) values[column] = changes[field][1] as SqlValue;
  }
  return { key: subjectId, values };
}

function columnOf(field: string): string | undefined {
  return field === 'password' ? 'password_hash' : FIELD_BY_NAME.get(field)?.column;
}

function has(list: unknown[] | null, entry: unknown): boolean {
  return list?.some((each) => isSameValue(each, entry)) ?? false;
}

function changesPassword({ changes }: PatronChange): boolean {
  return 'password' in changes;
}

function idsOf(changes: WrittenChange[]): number[] {
  return changes.map(({ subjectId }) => subjectId);
}
