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
import { RECORD } from '../catalog-log';
import { CatalogBatchRows } from './catalog-batch-rows';
import type { CatalogImportSettings } from './import-settings';
import { ImportPreview } from './import-preview';

export const CATALOG_IMPORT = 'catalog-import';

/** The import of a MARC file, as a kind of batch. */
@Injectable()
export class CatalogImport extends BatchTool<CatalogImportSettings> {
  readonly name = CATALOG_IMPORT;
  readonly title = 'MARC import';
  readonly permission = 'tools.stage_marc_import';
  readonly subjectType = RECORD;

  constructor(
    private readonly uploads: Uploads,
    private readonly previews: ImportPreview,
    protected readonly rows: CatalogBatchRows,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    uploadId: number,
    settings: CatalogImportSettings,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const opened = await this.uploads.open(ctx, uploadId);
    if (!opened.ok) return opened;
    const upload = opened.value;
    return ok(
      await this.batches.start(ctx, this, { name: upload.name, settings, upload }, options),
    );
  }

  preview(
    ctx: RequestContext,
    settings: CatalogImportSettings,
    upload: Upload | null,
  ): Promise<Preview> {
    if (!upload) throw new Error('A MARC import needs a file.');
    return this.previews.open(ctx, upload, settings);
  }
}
