import { ApiError, Ctx, Public, RequestContext } from '@carrel/core';
import { Controller, Get, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { pictureTypeOf } from './media-type';
import { FILE_ROUTE, type StoredFile } from './stored-file.entity';
import { StoredFiles } from './stored-files';

@Controller()
export class StoredFilesController {
  constructor(private readonly files: StoredFiles) {}

  /** All but plain pictures are downloads of no type, which no browser shows as a page or runs. */
  @Get(FILE_ROUTE)
  @Public()
  async download(
    @Ctx() ctx: RequestContext,
    @Query('id') hash: unknown,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const file = typeof hash === 'string' ? await this.files.downloadable(ctx, hash) : null;
    const first = file && (await this.files.piece(ctx, file, 0));
    if (!first) throw new ApiError('NOT_FOUND', 'There is no such file.', 404);
    // A browser may keep a public file, but asks each time whether it still is one.
    if (file.isPublic) response.set({ 'Cache-Control': 'no-cache', ETag: `"${file.hash}"` });
    if (request.fresh) return void response.status(304).end();
    const picture = pictureTypeOf(first);
    response.attachment(file.name).set({
      'Content-Type': picture ?? 'application/octet-stream',
      'Content-Length': String(file.size),
      'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    });
    if (picture) {
      const disposition = String(response.get('Content-Disposition'));
      response.set('Content-Disposition', disposition.replace('attachment', 'inline'));
    }
    await pipeline(this.bytesOf(ctx, file, first), response).catch((error) => {
      // A reader who gives up a download is no fault.
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    });
  }

  private async *bytesOf(
    ctx: RequestContext,
    file: StoredFile,
    first: Buffer,
  ): AsyncIterable<Buffer> {
    yield first;
    for (let position = 1, sent = first.length; sent < file.size; position++) {
      const piece = await this.files.piece(ctx, file, position);
      if (!piece) throw new ApiError('NOT_FOUND', 'The file has been deleted.', 404);
      sent += piece.length;
      yield piece;
    }
  }
}
