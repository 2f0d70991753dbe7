import { ApiError, Ctx, RequestContext, SignedIn, toRowId } from '@carrel/core';
import { Controller, Get, Header, Param, StreamableFile } from '@nestjs/common';
import { PatronPhotos } from './patron-photos';

@Controller('patrons/images')
export class PatronPhotosController {
  constructor(private readonly photos: PatronPhotos) {}

  /** Not cached, so that a face does not stay behind on a shared computer. */
  @Get(':id')
  @SignedIn()
  @Header('Cache-Control', 'no-store')
  async image(@Ctx() ctx: RequestContext, @Param('id') id: string): Promise<StreamableFile> {
    const bytes = await this.photos.bytesOf(ctx, toRowId(id));
    if (!bytes) throw new ApiError('NOT_FOUND', 'There is no such picture.', 404);
    return new StreamableFile(bytes, { type: 'image/jpeg' });
  }
}
