import {
  type Batch,
  BatchTool,
  ok,
  Outcome,
  type Preview,
  RequestContext,
  type Result,
  type StartOptions,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBatchRows } from '../batches/patron-batch-rows';
import { PATRON } from '../records/patron-wording';
import { previewOf, rowOf } from '../selection/selection-preview';
import { type BinSelection, BinSelections, nameOfSelection } from './bin-selection';
import { PatronBin } from './patron-bin';

/** Brings patrons back from the bin, also when the batch that deleted them can no longer be undone. */
@Injectable()
export class PatronRestoration extends BatchTool<BinSelection> {
  readonly name = 'patron-restoration';
  readonly title = 'Restore patrons';
  readonly permission = 'tools.delete_anonymize_patrons';
  readonly subjectType = PATRON;

  constructor(
    private readonly selections: BinSelections,
    private readonly bin: PatronBin,
    protected readonly rows: PatronBatchRows,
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
    return previewOf(await this.selections.read(ctx, settings), async (ids) => {
      // Restoring is the undo of a deletion, under the same checks.
      const deleted = [...(await this.bin.records(ctx, ids))].map(([id, record]) => ({
        ...rowOf(id, record),
        outcome: Outcome.DELETED,
      }));
      const rows = await this.rows.planUndo(ctx, deleted);
      return new Map(rows.map((row) => [row.subjectId ?? 0, row]));
    });
  }
}
