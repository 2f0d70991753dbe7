import {
  type Batch,
  BatchTool,
  ok,
  Outcome,
  type PlannedRow,
  skipped,
  type Preview,
  RequestContext,
  type Result,
  type StartOptions,
  type Upload,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBatchRows } from '../batches/patron-batch-rows';
import { PatronUseBlockers } from '../deletion/deletion-ports';
import { PATRON } from '../records/patron-wording';
import type { ImportSettings } from './import-settings';
import { ImportPreview } from './planning/import-preview';

/** Patron import, as a kind of batch. */
@Injectable()
export class PatronImport extends BatchTool<ImportSettings> {
  readonly name = 'patron-import';
  readonly title = 'Patron import';
  readonly permission = 'tools.import_patrons';
  readonly subjectType = PATRON;

  constructor(
    private readonly uploads: Uploads,
    private readonly previews: ImportPreview,
    private readonly uses: PatronUseBlockers,
    protected readonly rows: PatronBatchRows,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    uploadId: number,
    settings: ImportSettings,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const opened = await this.uploads.open(ctx, uploadId);
    if (!opened.ok) return opened;
    const upload = opened.value;
    return ok(
      await this.batches.start(ctx, this, { name: upload.name, settings, upload }, options),
    );
  }

  preview(ctx: RequestContext, settings: ImportSettings, upload: Upload | null): Promise<Preview> {
    if (!upload) throw new Error('A patron import needs a file.');
    return this.previews.open(ctx, upload, settings);
  }

  /** Someone who has used their card since is a real patron, whatever was wrong with the file. */
  override async planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const planned = await super.planUndo(ctx, rows);
    const leaving = planned.filter(({ outcome }) => outcome === Outcome.DELETED);
    const used = await this.uses.reasons(
      ctx,
      leaving.map(({ subjectId }) => subjectId ?? 0),
    );
    return planned.map((row) => {
      const reasons = row.outcome === Outcome.DELETED && used.get(row.subjectId ?? 0);
      return reasons ? skipped(row, reasons) : row;
    });
  }
}
