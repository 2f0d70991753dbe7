import { ApiError, csvDownload, Ctx, RequestContext, toRowId } from '@carrel/core';
import { Controller, Get, Header, Param, Query, StreamableFile } from '@nestjs/common';
import { readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { MakesCards } from './cards-api';
import { CardImages } from './images/card-images';
import { calibrationSheet } from './pdf/calibration-sheet';
import { BUILT_IN_FONTS, builtInFontPath, CardFonts } from './pdf/card-fonts';
import { type CardExport, CardExportState } from './printing/card-export.entity';
import { CardExports } from './printing/card-exports';
import { ExportFiles } from './printing/export-files';
import { CardStocks } from './stock/card-stocks';

const notFound = (message: string): ApiError => new ApiError('NOT_FOUND', message, 404);

const asPdf = (name: string): object => ({
  type: 'application/pdf',
  disposition: `attachment; filename="${name}.pdf"`,
});

@Controller('cards')
export class CardFilesController {
  constructor(
    private readonly exports: CardExports,
    private readonly files: ExportFiles,
    private readonly images: CardImages,
    private readonly stocks: CardStocks,
    private readonly fonts: CardFonts,
  ) {}

  @Get('exports/:id/cards.pdf')
  @MakesCards()
  @Header('Cache-Control', 'no-store')
  async cards(@Ctx() ctx: RequestContext, @Param('id') given: string): Promise<StreamableFile> {
    const { id, printed } = await this.finished(ctx, given);
    if (printed === 0) throw notFound('None of these cards could be printed.');
    const length = await this.files.sizeOf(ctx, id);
    const stream = Readable.from(this.files.read(ctx, id), { objectMode: false });
    return new StreamableFile(stream, { ...asPdf(`cards-${id}`), length });
  }

  @Get('exports/:id/problems.csv')
  @MakesCards()
  @Header('Cache-Control', 'no-store')
  async problems(@Ctx() ctx: RequestContext, @Param('id') given: string): Promise<StreamableFile> {
    const { id } = await this.finished(ctx, given);
    const rows = (await this.exports.problemsOf(ctx, id)).map((it) => [
      it.cardNumber ?? '',
      it.message,
    ]);
    return csvDownload(`cards-${id}-left-out.csv`, [[['cardnumber', 'problem']], rows]);
  }

  @Get('calibration.pdf')
  @MakesCards()
  async calibration(
    @Ctx() ctx: RequestContext,
    @Query('stock') name: unknown,
  ): Promise<StreamableFile> {
    const stock = await this.stocks.named(ctx, typeof name === 'string' ? name : '');
    if (!stock.ok) throw notFound(stock.errors[0].message);
    const sheet = await calibrationSheet(stock.value, await this.fonts.load());
    return new StreamableFile(sheet, asPdf('calibration'));
  }

  @Get('images/:id')
  @MakesCards()
  async image(@Ctx() ctx: RequestContext, @Param('id') id: string): Promise<StreamableFile> {
    const image = await this.images.fileOf(ctx, toRowId(id));
    if (!image) throw notFound('There is no such image.');
    return new StreamableFile(image.bytes, { type: image.mediaType });
  }

  /** The designer measures and draws with the very fonts that the PDF embeds. */
  @Get('fonts/:name')
  @MakesCards()
  @Header('Cache-Control', 'private, max-age=604800')
  async font(@Param('name') name: string): Promise<StreamableFile> {
    if (!BUILT_IN_FONTS.includes(name)) throw notFound('There is no such font.');
    return new StreamableFile(await readFile(builtInFontPath(name)), { type: 'font/ttf' });
  }

  private async finished(ctx: RequestContext, id: string): Promise<CardExport> {
    const found = await this.exports.find(ctx, toRowId(id));
    if (found?.state === CardExportState.DONE) return found;
    throw notFound('There is no such finished export. An export is kept for one day.');
  }
}
