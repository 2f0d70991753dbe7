import { csvDownload, Ctx, RequestContext, Requires } from '@carrel/core';
import { Controller, Get, type StreamableFile } from '@nestjs/common';
import { TEMPLATE_COLUMNS } from '../import/columns/targets';
import { PatronExport } from './patron-export';

@Controller('patrons')
export class PatronFilesController {
  constructor(private readonly exporter: PatronExport) {}

  @Get('template.csv')
  @Requires('tools.import_patrons')
  template(): StreamableFile {
    return csvDownload('patron-import-template.csv', [[TEMPLATE_COLUMNS]]);
  }

  @Get('export.csv')
  @Requires('borrowers.list_borrowers')
  export(@Ctx() ctx: RequestContext): StreamableFile {
    return csvDownload('patrons.csv', this.exporter.rowsWithHeader(ctx));
  }
}
