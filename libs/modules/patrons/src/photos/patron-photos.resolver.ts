import {
  BatchPayload,
  Ctx,
  IdArg,
  Payload,
  RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Patron } from '../records/patron.entity';
import { imagePath } from '../records/patron-wording';
import { PatronPhotos } from './patron-photos';
import { PhotoUpload } from './photo-upload';

@Resolver(() => Patron)
export class PatronPhotosResolver {
  constructor(
    private readonly photos: PatronPhotos,
    private readonly upload: PhotoUpload,
  ) {}

  @Mutation(() => BatchPayload, {
    description: 'Starts the preview of a batch that gives patrons photos.',
  })
  @Requires('tools.batch_upload_patron_images')
  async patronPhotosPreview(
    @Ctx() ctx: RequestContext,
    @IdArg('uploadId', 'One picture, or a zip of them.') uploadId: number,
    @Args('cardNumber', {
      type: () => String,
      nullable: true,
      description: "Whose a single picture is. Its file's name, unless given.",
    })
    cardNumber?: string | null,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.upload.start(ctx, uploadId, { cardNumber }));
  }

  @Mutation(() => Payload, { description: "Takes a patron's photo away." })
  @Requires('tools.batch_upload_patron_images')
  async patronRemovePhoto(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.photos.remove(ctx, id));
  }

  @ResolveField(() => String, { nullable: true, description: 'The path of their photo, a JPEG.' })
  async photoUrl(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<string | null> {
    const imageId = await this.photos.shownFor(ctx, id);
    return imageId ? imagePath(imageId) : null;
  }
}
