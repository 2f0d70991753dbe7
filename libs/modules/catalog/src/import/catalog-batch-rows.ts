import {
  inChunks,
  Outcome,
  type PlannedRow,
  RequestContext,
  reversed,
  skipped,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ItemDeletionBlockers, RecordDeletionBlockers } from '../deletion-blockers';
import { ItemStore } from '../items/item-store';
import { RecordStore } from '../records/record-store';
import { itemChangesOf, type Present, type Steps, stepsOf } from './row-steps';

// Records are far larger than other rows, so a chunk is read and written in parts.
const ROWS_AT_A_TIME = 250;

const UNDOING: Partial<Record<Outcome, Pick<PlannedRow, 'outcome' | 'reason'>>> = {
  [Outcome.CREATED]: { outcome: Outcome.DELETED, reason: 'Added by the batch.' },
  [Outcome.UPDATED]: { outcome: Outcome.UPDATED, reason: 'Changed by the batch.' },
  [Outcome.DELETED]: { outcome: Outcome.CREATED, reason: 'Deleted by the batch.' },
};

/** Writes and undoes rows that each change one record and its items, wholly or not at all. */
@Injectable()
export class CatalogBatchRows {
  constructor(
    private readonly records: RecordStore,
    private readonly items: ItemStore,
    private readonly recordBlockers: RecordDeletionBlockers,
    private readonly itemBlockers: ItemDeletionBlockers,
  ) {}

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const ended: PlannedRow[] = [];
    for (const part of inChunks(rows, ROWS_AT_A_TIME))
      ended.push(...(await this.writePart(tx, part)));
    return ended;
  }

  async planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const planned: PlannedRow[] = [];
    for (const part of inChunks(rows, ROWS_AT_A_TIME)) {
      const back = part.map((row) => ({
        ...row,
        ...UNDOING[row.outcome],
        problems: undefined,
        changes: reversed(row.changes ?? {}),
      }));
      const present = await this.present(ctx, back);
      for (const row of back) {
        const steps = stepsOf(row, present, 'since the batch');
        planned.push(Array.isArray(steps) ? skipped(row, steps) : row);
      }
    }
    return planned;
  }

  private async writePart(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const present = await this.present(tx, rows);
    const holding: (Steps & { id: number; index: number })[] = [];
    const ended = rows.map((row, index) => {
      const steps = stepsOf(row, present, 'since the preview');
      if (Array.isArray(steps)) return skipped(row, steps);
      holding.push({ ...steps, id: row.subjectId ?? 0, index });
      return row;
    });

    const added = holding.filter(({ before }) => !before);
    const ids = await this.records.add(
      tx,
      added.flatMap(({ after }) => after ?? []),
    );
    for (const [at, steps] of added.entries()) {
      steps.id = ids[at];
      ended[steps.index] = { ...rows[steps.index], subjectId: steps.id };
    }
    await this.records.replace(
      tx,
      holding.flatMap(({ id, before, after }) => (before && after ? { id, before, after } : [])),
    );
    await this.items.remove(
      tx,
      holding.flatMap(({ remove }) => remove),
    );
    await this.items.change(
      tx,
      holding.flatMap(({ change }) => change),
    );
    await this.items.add(
      tx,
      holding.flatMap(({ id, add }) => add.map((item) => ({ ...item, recordId: id }))),
    );
    await this.records.remove(
      tx,
      holding.flatMap(({ id, before, index }) =>
        before && rows[index].outcome === Outcome.DELETED ? { id, before } : [],
      ),
    );
    return ended;
  }

  /** In a transaction, it locks the records and their items. */
  private async present(ctx: RequestContext, rows: PlannedRow[]): Promise<Present> {
    const idsOf = (some: PlannedRow[]): number[] =>
      some.flatMap(({ outcome, subjectId }) =>
        outcome === Outcome.CREATED ? [] : (subjectId ?? []),
      );
    const marcs = await this.records.read(ctx, idsOf(rows));
    const itemsOfRecord = await this.items.ofRecords(ctx, idsOf(rows));
    const barcodes = rows.flatMap(itemChangesOf).flatMap(({ barcode }) => barcode ?? []);
    const losingItems = idsOf(rows.filter((row) => itemChangesOf(row).some(({ after }) => !after)));
    const atRisk = losingItems.flatMap((id) => itemsOfRecord.get(id) ?? []).map(({ id }) => id);
    return {
      marcs,
      itemsOfRecord,
      byBarcode: await this.items.byBarcodes(ctx, barcodes),
      recordBlocks: await this.recordBlockers.reasons(
        ctx,
        idsOf(rows.filter(({ outcome }) => outcome === Outcome.DELETED)),
      ),
      itemBlocks: await this.itemBlockers.reasons(ctx, atRisk),
    };
  }
}
