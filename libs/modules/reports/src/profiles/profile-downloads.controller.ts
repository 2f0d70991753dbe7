import { CatalogExport } from '@carrel/catalog';
import { ApiError, Ctx, inChunks, RequestContext, Requires, toRowId } from '@carrel/core';
import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ReportResults } from '../sql';
import { ResultRows } from '../sql/results/result-rows';
import { ColumnRole } from '../sql/running/report-columns';
import { CsvProfiles } from './csv-profiles';
import { Usage } from './usages';
import { profileDownload } from './writing/csv-file';
import { MarcExports } from './writing/marc-exports';
import { SqlExports } from './writing/sql-exports';

type Parameters = Partial<Record<'batch' | 'record' | 'result', string>>;

const idOf = (text: string | undefined): number | null =>
  text === undefined ? null : toRowId(text);

@Controller('csv-profiles/:id')
export class ProfileDownloadsController {
  constructor(
    private readonly profiles: CsvProfiles,
    private readonly catalog: CatalogExport,
    private readonly results: ReportResults,
    private readonly rows: ResultRows,
    private readonly marc: MarcExports,
    private readonly sql: SqlExports,
  ) {}

  @Get('records.csv')
  @Requires('tools.export_catalog')
  async records(
    @Ctx() ctx: RequestContext,
    @Param('id') id: string,
    @Query() given: Parameters,
  ): Promise<StreamableFile> {
    const profile = await this.profiles.demand(ctx, id, Usage.RECORDS, 'records');
    const scope = { batchId: idOf(given.batch), recordId: idOf(given.record) };
    return profileDownload(
      profile,
      this.marc.file(ctx, profile, await this.catalog.select(ctx, scope)),
    );
  }

  @Get('items.csv')
  @Requires('reports.execute_reports')
  async items(
    @Ctx() ctx: RequestContext,
    @Param('id') id: string,
    @Query() given: Parameters,
  ): Promise<StreamableFile> {
    const profile = await this.profiles.demand(ctx, id, Usage.LOST_ITEMS, 'lost items');
    const result = await this.results.find(ctx, idOf(given.result) ?? 0);
    if (!result)
      throw new ApiError('NOT_FOUND', 'This result has expired. Run the report again.', 404);
    const column = result.columns.findIndex(({ role }) => role === ColumnRole.ITEM_ID);
    if (column < 0) throw new ApiError('INVALID', 'This result has no column itemnumber.');
    const ids = (await this.rows.valuesIn(ctx, result, column)).map(toRowId);
    return profileDownload(profile, this.sql.file(ctx, profile, inChunks(ids, 1000)));
  }
}
