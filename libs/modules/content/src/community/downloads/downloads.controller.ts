import { ApiError, Ctx, foldText, logFault, Public, RequestContext, Staff } from '@carrel/core';
import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import { type Audience, TitleSelections } from '../lists/title-selections';
import { Allowances } from '../writing/allowances';
import { DownloadFormats } from './download-formats';
import { DownloadedRecords } from './downloaded-records';

/** A parameter that is repeated comes as a list. */
type Parameters = Partial<Record<'format' | 'list' | 'ids', string | string[]>>;

@Controller('catalog/download')
export class DownloadsController {
  constructor(
    private readonly selections: TitleSelections,
    private readonly formats: DownloadFormats,
    private readonly records: DownloadedRecords,
    private readonly allowances: Allowances,
  ) {}

  @Get('titles')
  @Public()
  async forAnyone(@Ctx() ctx: RequestContext, @Query() given: Parameters): Promise<StreamableFile> {
    const [tooMany] = (await this.allowances.spend(ctx, 'download'))?.errors ?? [];
    if (tooMany) throw new ApiError(tooMany.code, tooMany.message, 429);
    return this.download(ctx, given, 'public');
  }

  @Get('records')
  @Staff()
  forStaff(@Ctx() ctx: RequestContext, @Query() given: Parameters): Promise<StreamableFile> {
    return this.download(ctx, given, 'staff');
  }

  private async download(
    ctx: RequestContext,
    given: Parameters,
    audience: Audience,
  ): Promise<StreamableFile> {
    const offered = await this.formats.offeredTo(ctx, audience);
    const format = offered.find(({ code }) => code === given.format);
    if (!format)
      throw new ApiError(
        'INVALID',
        `Give a format: ${offered.map(({ code }) => code).join(', ')}.`,
      );
    const selection = {
      listId: given.list?.toString(),
      titleIds: given.ids?.toString().split(','),
    };
    const { list, ids } = await this.selections.demand(ctx, selection, audience);
    const pieces = format.write(this.records.read(ctx, ids, audience), ctx, audience);
    const name = list
      ? (foldText(list.name)
          .match(/[a-z0-9]+/g)
          ?.join('-') ?? 'list')
      : 'cart';
    return new StreamableFile(Readable.from(pieces, { objectMode: false }), {
      type: format.mediaType,
      disposition: `attachment; filename="${name}.${format.extension}"`,
    }).setErrorHandler((error, response) => {
      logFault('Download', error);
      // Breaking off is the only way left to tell the browser that the file is not whole.
      (response as unknown as Readable).destroy();
    });
  }
}
