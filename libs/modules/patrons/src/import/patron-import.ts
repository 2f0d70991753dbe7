import {
  type Batch,
  BatchTool,
  ok,
  type Preview,
  RequestContext,
  type Result,
  type StartOptions,
  type Upload,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBatchRows } from '../batches/patron-batch-rows';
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
}
