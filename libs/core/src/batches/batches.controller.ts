import { Controller, Get, NotFoundException, Param, type StreamableFile } from '@nestjs/common';
import { Staff } from '../access/access';
import { Ctx } from '../context/ctx.decorator';
import { RequestContext } from '../context/request-context';
import { toRowId } from '../database/rows';
import { csvDownload } from '../files/download';
import { BatchReports } from './batch-reports';
import { type Batch, BatchState } from './batch.entity';
import { Batches } from './batches';

export function failedRowsPath({
  id,
  state,
  header,
  counts,
  detailsExpired,
}: Batch): string | null {
  const hasRows = !detailsExpired && state !== BatchState.DISCARDED && state !== BatchState.REFUSED;
  return hasRows && header && counts.failed > 0 ? `/batches/${id}/failed-rows.csv` : null;
}

@Controller('batches')
export class BatchesController {
  constructor(
    private readonly batches: Batches,
    private readonly reports: BatchReports,
  ) {}

  @Get(':id/failed-rows.csv')
  @Staff()
  async failedRows(@Ctx() ctx: RequestContext, @Param('id') id: string): Promise<StreamableFile> {
    const batch = await this.batches.find(ctx, toRowId(id));
    if (!batch || !failedRowsPath(batch)) throw new NotFoundException();
    return csvDownload(`failed-rows-${batch.id}.csv`, this.reports.failedRows(ctx, batch));
  }
}
