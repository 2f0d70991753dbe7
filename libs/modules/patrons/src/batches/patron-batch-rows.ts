import {
  Outcome,
  type PlannedRow,
  RequestContext,
  reversed,
  skipped,
  type Transaction,
  WRITING_OUTCOMES,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBin } from '../deletion/patron-bin';
import {
  creation,
  fieldsIn,
  isReturning,
  type PatronChange,
  type PatronRecord,
} from '../records/patron-record';
import { type Needed, PatronStore, type Records } from '../records/patron-store';
import { fieldLabels } from '../records/patron-wording';
import { PatronWriter } from '../records/patron-writer';
import { PatronIntegrity } from '../rules/patron-integrity';
import { SEARCHED_FIELDS } from '../search/search-words';
import { hashPasswordInBulk, isPasswordHash } from '../sign-in/passwords';
import { fieldsChangedSince, staleFields, undoOf } from './patron-undo';

type WritingRow = PlannedRow & PatronChange;

/** How the rows of any batch on patrons are written and undone. A tool only has to plan them. */
@Injectable()
export class PatronBatchRows {
  constructor(
    private readonly store: PatronStore,
    private readonly integrity: PatronIntegrity,
    private readonly writer: PatronWriter,
    private readonly bin: PatronBin,
  ) {}

  /** A row's secret is its new password. */
  prepare(rows: PlannedRow[]): Promise<PlannedRow[]> {
    return Promise.all(rows.map((row) => (row.secret ? withHash(row, row.secret) : row)));
  }

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const current = await this.store.lock(tx, idsOf(rows), fieldsNeededFor(rows));
    const fresh = rows.map((row) => {
      const conflict = conflictOf(row, current.get(row.subjectId ?? 0));
      return conflict ? skipped(row, [conflict]) : row;
    });
    const ended = await this.withoutBroken(tx, await this.withBinned(tx, fresh), current);
    const ids = await this.writer.write(tx, ended.filter(isWriting), current);
    let next = 0;
    return ended.map((row) => {
      const subjectId = isWriting(row) ? ids[next++] : row.subjectId;
      return subjectId === row.subjectId ? row : { ...row, subjectId };
    });
  }

  async planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const current = await this.store.load(ctx, idsOf(rows), fieldsNeededFor(rows));
    const planned = rows.map((row) => undoOf(row, current.get(row.subjectId ?? 0)));
    return this.withoutBroken(ctx, await this.withBinned(ctx, planned), current);
  }

  /** Gives each returning patron the record that the bin holds now. */
  private async withBinned(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const binned = await this.bin.records(ctx, idsOf(rows.filter(isReturning)));
    return rows.map((row) => {
      if (!isReturning(row)) return row;
      const record = binned.get(row.subjectId ?? 0);
      if (!record) return skipped(row, ['The patron has been erased.']);
      const isAsPlanned =
        row.changes && fieldsChangedSince(reversed(row.changes), record).length === 0;
      return isAsPlanned ? row : { ...row, changes: creation(record).changes };
    });
  }

  private async withoutBroken(
    ctx: RequestContext,
    rows: PlannedRow[],
    current: Records,
  ): Promise<PlannedRow[]> {
    const errors = await this.integrity.check(ctx, rows.filter(isWriting), current);
    let next = 0;
    return rows.map((row) => {
      const messages = isWriting(row) ? errors[next++].map(({ message }) => message) : [];
      return messages.length > 0 ? skipped(row, messages) : row;
    });
  }
}

function isWriting(row: PlannedRow): row is WritingRow {
  return WRITING_OUTCOMES.includes(row.outcome);
}

/** An update concerns its own fields, the right to change them, and the search words made of them. */
function fieldsNeededFor(rows: PlannedRow[]): Needed {
  if (rows.some(({ outcome }) => outcome !== Outcome.UPDATED)) return 'all';
  const changed = fieldsIn(rows);
  const isSearched = SEARCHED_FIELDS.some((field) => changed.has(field));
  return [...changed, 'permissions', ...(isSearched ? SEARCHED_FIELDS : [])];
}

function idsOf(rows: PlannedRow[]): number[] {
  return rows.flatMap(({ subjectId }) => subjectId ?? []);
}

async function withHash(row: PlannedRow, password: string): Promise<PlannedRow> {
  const hash = isPasswordHash(password) ? password : await hashPasswordInBulk(password);
  return {
    ...row,
    changes: { ...row.changes, password: [row.changes?.['password'][0] ?? null, hash] },
  };
}

/** Why a previewed row no longer fits the patron, or null if it still does. */
function conflictOf(
  { outcome, changes = {} }: PlannedRow,
  current: PatronRecord | undefined,
): string | null {
  if (outcome === Outcome.CREATED)
    return current ? 'The patron came back after the preview.' : null;
  if (!current) return 'The patron was deleted after the preview.';
  const edited =
    outcome === Outcome.DELETED
      ? fieldsChangedSince(changes, current)
      : staleFields(changes, current);
  return edited.length > 0
    ? `Edited after the preview, so left alone: ${fieldLabels(edited)}.`
    : null;
}
