import {
  AuditLog,
  type AuditModule,
  type Batch,
  BatchErasure,
  Database,
  ok,
  Outcome,
  PermanentBatchTool,
  type PlannedRow,
  type Preview,
  RequestContext,
  type Result,
  skipped,
  type StartOptions,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PERMISSIONS_LOG } from '../records/patron-audit';
import type { Records } from '../records/patron-store';
import { PATRON } from '../records/patron-wording';
import { previewOf, rowOf } from '../selection/selection-preview';
import { type BinSelection, BinSelections, nameOfSelection } from './bin-selection';
import { PatronErasers } from './deletion-ports';
import { PatronBin } from './patron-bin';

/** It has no switch: what can't be undone is always logged. */
export const PRIVACY_LOG: AuditModule = { name: 'PRIVACY', label: 'Erasing and anonymising' };

const ERASED_ACTOR = 'Erased patron';

/** Erases patrons in the bin for good, with all that logs and batches say about them. */
@Injectable()
export class PatronErasure extends PermanentBatchTool<BinSelection> {
  readonly name = 'patron-erasure';
  readonly title = 'Erase patrons';
  readonly permission = 'tools.delete_anonymize_patrons';
  readonly subjectType = PATRON;

  constructor(
    private readonly db: Database,
    private readonly selections: BinSelections,
    private readonly bin: PatronBin,
    private readonly erasers: PatronErasers,
    private readonly batchErasure: BatchErasure,
    private readonly audit: AuditLog,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    settings: BinSelection,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const name = nameOfSelection(settings);
    return name.ok
      ? ok(await this.batches.start(ctx, this, { name: name.value, settings }, options))
      : name;
  }

  async preview(ctx: RequestContext, settings: BinSelection): Promise<Preview> {
    const erased = { outcome: Outcome.DELETED, reason: 'Erased for good.', changes: {} };
    return previewOf(await this.selections.read(ctx, settings), async (ids) => {
      const binned = await this.bin.records(ctx, ids);
      return new Map([...binned].map(([id, record]) => [id, { ...rowOf(id, record), ...erased }]));
    });
  }

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const binned = await this.bin.records(
      tx,
      rows.map(({ subjectId }) => subjectId ?? 0),
    );
    if (binned.size > 0) await this.erase(tx, binned);
    return rows.map((row) =>
      binned.has(row.subjectId ?? 0) ? row : skipped(row, ['The patron is no longer in the bin.']),
    );
  }

  private async erase(tx: Transaction, binned: Records): Promise<void> {
    const ids = [...binned.keys()];
    await this.erasers.erase(tx, ids);
    await this.bin.remove(tx, ids);
    await this.batchErasure.forgetSubjects(tx, PATRON, ids);
    await this.batchErasure.forgetCodes(
      tx,
      [...binned.values()].flatMap(({ cardNumber }) => cardNumber ?? []),
    );
    // Entries on permissions hold nothing personal, and are never removed.
    await this.db.execute(
      tx,
      'DELETE FROM audit_entry WHERE subject_type = ? AND subject_id IN (?) AND module <> ?',
      [PATRON, ids.map(String), PERMISSIONS_LOG.name],
    );
    for (const table of ['audit_entry', 'batch'])
      await this.db.execute(
        tx,
        `UPDATE ${table} SET actor_name = ?, address = NULL WHERE actor_id IN (?)`,
        [ERASED_ACTOR, ids],
      );
    await this.audit.record(
      tx,
      PRIVACY_LOG,
      ids.map((subjectId) => ({
        action: 'ERASE',
        subjectType: PATRON,
        subjectId,
        changes: { isErased: [false, true] },
      })),
    );
  }
}
