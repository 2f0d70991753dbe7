import { ApiError, Ctx, fileDownload, RequestContext, Requires } from '@carrel/core';
import { Controller, Get, Query, Res, type StreamableFile } from '@nestjs/common';
import type { ServerResponse } from 'node:http';
import { posix } from 'node:path';
import { finished } from 'node:stream';
import { ServerFiles } from './server-files';

@Controller('server-files')
export class ServerFilesController {
  constructor(private readonly files: ServerFiles) {}

  /** Always an attachment of no particular type, so that no file runs as a page of Carrel's. */
  @Get('download')
  @Requires('tools.access_files')
  async download(
    @Ctx() ctx: RequestContext,
    @Query() { folder, path }: Record<string, unknown>,
    @Res({ passthrough: true }) response: ServerResponse,
  ): Promise<StreamableFile> {
    if (typeof folder !== 'string' || typeof path !== 'string')
      throw new ApiError('INVALID', 'Give one folder and one path.');
    const stream = (await this.files.take(ctx, folder, path)).createReadStream();
    // A download that is broken off must not leave the file open.
    finished(response, () => stream.destroy());
    response.setHeader('Cache-Control', 'no-store');
    response.setHeader('Content-Security-Policy', "default-src 'none'; sandbox");
    return fileDownload(posix.basename(path), 'application/octet-stream', stream);
  }
}
