import { ApiError, Ctx, fileDownload, RequestContext, Staff, toRowId } from '@carrel/core';
import { Controller, Get, Param, type StreamableFile } from '@nestjs/common';
import { ReportResults } from './report-results';
import { RESULT_FORMATS, resultFile } from './result-files';

@Controller('reports/results')
export class ResultsController {
  constructor(private readonly results: ReportResults) {}

  @Get(':id.:format')
  @Staff()
  async download(
    @Ctx() ctx: RequestContext,
    @Param('id') id: string,
    @Param('format') format: string,
  ): Promise<StreamableFile> {
    if (format !== 'csv' && format !== 'xlsx')
      throw new ApiError('INVALID', 'Ask for .csv or .xlsx.');
    const result = await this.results.find(ctx, toRowId(id));
    if (!result)
      throw new ApiError('NOT_FOUND', 'This result has expired. Run the report again.', 404);
    const name = result.name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'report';
    return fileDownload(
      `${name}.${format}`,
      RESULT_FORMATS[format],
      resultFile(result, this.results.parts(ctx, result), format),
    );
  }
}
