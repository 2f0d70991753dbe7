import {
  Ctx,
  IdArg,
  IdsArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  Preferences,
  RequestContext,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { MakesCards } from '../cards-api';
import { CardImage } from './card-image.entity';
import { CardImages, IMAGE_LIMIT, IMAGE_LIST } from './card-images';

@ObjectType({ description: 'The answer of a mutation on a card image.' })
class CardImagePayload extends Payload {
  @Field(() => CardImage, { nullable: true, description: 'Null if refused.' })
  image!: CardImage | null;
}

@Resolver(() => CardImage)
export class CardImagesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly images: CardImages,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => IMAGE_LIST.pageType, { description: 'The images for card layouts.' })
  @MakesCards()
  cardImages(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => IMAGE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CardImage>> {
    return this.lists.page(ctx, IMAGE_LIST, args);
  }

  @Query(() => Int, {
    description: 'How many card images there may be: the preference ImageLimit.',
  })
  @MakesCards()
  cardImageLimit(@Ctx() ctx: RequestContext): Promise<number> {
    return this.preferences.get(ctx, IMAGE_LIMIT);
  }

  @Mutation(() => CardImagePayload, { description: 'Adds an image for card layouts.' })
  @MakesCards()
  async cardImageCreate(
    @Ctx() ctx: RequestContext,
    @Args('name', { description: 'What to call it.' }) name: string,
    @IdArg('uploadId', 'A JPEG, PNG, GIF or WebP file of at most 500 kB.') uploadId: number,
  ): Promise<CardImagePayload> {
    return toPayload('image', await this.images.createFromUpload(ctx, name, uploadId));
  }

  @Mutation(() => Payload, {
    description: 'Deletes card images, unless a layout shows one of them.',
  })
  @MakesCards()
  async cardImagesDelete(@Ctx() ctx: RequestContext, @IdsArg() ids: number[]): Promise<Payload> {
    return toEmptyPayload(await this.images.delete(ctx, ids));
  }

  @ResolveField(() => String, { description: 'The path at which it is served.' })
  url(@Parent() { id }: CardImage): string {
    return `/cards/images/${id}`;
  }
}
