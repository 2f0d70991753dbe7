import { ApiError, Ctx, logFault, RequestContext, Requires, toRowId } from '@carrel/core';
import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import { CatalogExport, EXPORT_FORMATS } from './catalog-export';

type Parameters = Partial<Record<'format' | 'batch' | 'record' | 'oversize', string>>;

const idOf = (text: string | undefined): number | null =>
  text === undefined ? null : toRowId(text);

@Controller('catalog')
export class CatalogExportController {
  constructor(private readonly exporter: CatalogExport) {}

  @Get('export')
  @Requires('tools.export_catalog')
  async export(@Ctx() ctx: RequestContext, @Query() given: Parameters): Promise<StreamableFile> {
    const format = EXPORT_FORMATS.find((name) => name === given.format);
    if (!format) throw new ApiError('INVALID', `Give a format: ${EXPORT_FORMATS.join(', ')}.`);
    const scope = { batchId: idOf(given.batch), recordId: idOf(given.record) };
    const oversize =
      given.oversize === 'omit' ? [] : await this.exporter.oversize(ctx, scope, format);
    if (oversize.length > 0) {
      const ids = oversize.map(({ id }) => id).join(', ');
      const message = `These records are too large for ISO 2709: ${ids}. Ask for marcxml, or add oversize=omit.`;
      throw new ApiError('RECORD_TOO_LARGE', message, 422);
    }
    const pieces = this.exporter.file(
      await this.exporter.select(ctx, scope),
      format,
      () => undefined,
    );
    const name = scope.recordId
      ? `record-${scope.recordId}`
      : scope.batchId
        ? `batch-${scope.batchId}`
        : 'catalogue';
    const [type, extension] = format === 'marcxml' ? ['marcxml+xml', 'xml'] : ['marc', 'mrc'];
    return new StreamableFile(Readable.from(pieces, { objectMode: false }), {
      type: `application/${type}`,
      disposition: `attachment; filename="${name}.${extension}"`,
    }).setErrorHandler((error, response) => {
      logFault('Download', error);
      // Breaking off is the only way left to tell the browser that the file is not whole.
      (response as unknown as Readable).destroy();
    });
  }
}
