import {
  LateIssues,
  LateOrders,
  USE_ACQUISITIONS,
  USE_SERIALS,
  WhileOn,
} from '@carrel/acquisitions';
import {
  ApiError,
  Ctx,
  Database,
  formatCount,
  inChunks,
  type RequestContext,
  Requires,
  toRowId,
} from '@carrel/core';
import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { CsvProfiles } from './csv-profiles';
import { Usage } from './usages';
import { csvFile, profileDownload } from './writing/csv-file';
import { LateOrderExports } from './writing/late-order-exports';
import { SqlExports } from './writing/sql-exports';

type Parameters = Partial<Record<'basket' | 'ids' | 'vendor', string>>;

const MOST_LATE = 2000;

/** Those that are named, or else all that are late. */
async function chosenIds(
  ctx: RequestContext,
  late: LateOrders | LateIssues,
  { ids, vendor }: Parameters,
): Promise<number[]> {
  const chosen =
    ids === undefined
      ? await late.ids(ctx, MOST_LATE + 1, vendor)
      : String(ids).split(',').map(toRowId);
  if (chosen.length <= MOST_LATE) return chosen;
  throw new ApiError(
    'TOO_MANY',
    `A file can have ${formatCount(MOST_LATE)} late rows. Choose a vendor, or some of the rows.`,
  );
}

@Controller('csv-profiles/:id')
export class AcquisitionDownloadsController {
  constructor(
    private readonly db: Database,
    private readonly profiles: CsvProfiles,
    private readonly sql: SqlExports,
    private readonly templated: LateOrderExports,
    private readonly orders: LateOrders,
    private readonly issues: LateIssues,
  ) {}

  @Get('basket.csv')
  @Requires('acquisition.view_orders')
  @WhileOn(USE_ACQUISITIONS)
  async basket(
    @Ctx() ctx: RequestContext,
    @Param('id') id: string,
    @Query() given: Parameters,
  ): Promise<StreamableFile> {
    const profile = await this.profiles.demand(ctx, id, Usage.BASKET, 'baskets');
    const lines = await this.db.query<{ id: number | null }>(
      ctx,
      `SELECT ordernumber AS id FROM aqbasket LEFT JOIN aqorders ON aqorders.basketno = aqbasket.basketno AND orderstatus <> 'cancelled'
       WHERE aqbasket.basketno = ? ORDER BY 1`,
      [toRowId(given.basket ?? '')],
    );
    if (lines.length === 0) throw new ApiError('NOT_FOUND', 'There is no such basket.', 404);
    return profileDownload(
      profile,
      this.sql.file(ctx, profile, inChunks(lines.flatMap((line) => line.id ?? []))),
    );
  }

  @Get('late-orders.csv')
  @Requires('acquisition.view_orders')
  @WhileOn(USE_ACQUISITIONS)
  async lateOrders(
    @Ctx() ctx: RequestContext,
    @Param('id') id: string,
    @Query() given: Parameters,
  ): Promise<StreamableFile> {
    const profile = await this.profiles.demand(ctx, id, Usage.LATE_ORDERS, 'late orders');
    const rows = await this.templated.rows(ctx, profile, await chosenIds(ctx, this.orders, given));
    return profileDownload(profile, csvFile(profile, [rows]));
  }

  @Get('late-issues.csv')
  @Requires('serials.view_subscriptions')
  @WhileOn(USE_SERIALS)
  async lateIssues(
    @Ctx() ctx: RequestContext,
    @Param('id') id: string,
    @Query() given: Parameters,
  ): Promise<StreamableFile> {
    const profile = await this.profiles.demand(ctx, id, Usage.LATE_ISSUES, 'late issues');
    return profileDownload(
      profile,
      this.sql.file(ctx, profile, inChunks(await chosenIds(ctx, this.issues, given))),
    );
  }
}
