import { Controller, Post, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Staff } from '../access/access';
import { Ctx } from '../context/ctx.decorator';
import { RequestContext } from '../context/request-context';
import { ApiError } from '../results/api-error';
import { MAX_UPLOAD_BYTES, Uploads, uploadTooLarge } from './uploads';

@Controller('uploads')
export class UploadsController {
  constructor(private readonly uploads: Uploads) {}

  /** The body is the file itself, so it streams into MySQL without a stop on disk. */
  @Post()
  @Staff()
  async upload(
    @Ctx() ctx: RequestContext,
    @Req() request: Request,
    @Query('name') name: unknown,
  ): Promise<{ id: string; name: string; size: number }> {
    if (request.is('multipart')) {
      throw new ApiError('BAD_REQUEST', 'Send the file itself as the body, not a form.', 415);
    }
    if (Number(request.headers['content-length']) > MAX_UPLOAD_BYTES) throw uploadTooLarge();
    const upload = await this.uploads.store(
      ctx,
      typeof name === 'string' && name ? name : 'Unnamed file',
      request.iterator({ destroyOnReturn: false }),
    );
    return { id: String(upload.id), name: upload.name, size: upload.size };
  }
}
