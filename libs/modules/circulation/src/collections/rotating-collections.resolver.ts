import { Libraries, Library } from '@carrel/admin';
import { Item, Items } from '@carrel/catalog';
import {
  BatchPayload,
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  ok,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  Requires,
  type Result,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Parent,
  PartialType,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { CollectionTransfer } from './collection-transfer';
import { RotatingCollection, RotatingCollectionItem } from './rotating-collection.entity';
import {
  COLLECTION_ITEM_LIST,
  COLLECTION_LIST,
  ROTATING_COLLECTION_TABLE,
  RotatingCollections,
} from './rotating-collections';

@InputType({ description: "A collection's fields. A new one needs a title." })
class RotatingCollectionInput extends PickType(PartialType(RotatingCollection, InputType), [
  'title',
  'description',
]) {}

@ObjectType({ description: 'The answer of a mutation on a collection.' })
class RotatingCollectionPayload extends Payload {
  @Field(() => RotatingCollection, { nullable: true, description: 'Null if refused.' })
  collection!: RotatingCollection | null;
}

@ObjectType({ description: 'The answer of adding or removing an item.' })
class RotatingCollectionItemPayload extends Payload {
  @Field(() => Item, { nullable: true, description: 'Null if refused.' })
  item!: Item | null;
}

const BarcodeArg = (): ParameterDecorator =>
  Args('barcode', { description: 'As typed or scanned.' });

@Resolver(() => RotatingCollection)
export class RotatingCollectionsResolver {
  constructor(
    private readonly service: RotatingCollections,
    private readonly transfer: CollectionTransfer,
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly lookups: CirculationLookups,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => COLLECTION_LIST.pageType, { description: 'The rotating collections.' })
  @Requires('tools.rotating_collections')
  rotatingCollections(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => COLLECTION_LIST.argsType }) args: ListArgs,
  ): Promise<Page<RotatingCollection>> {
    return this.lists.page(ctx, COLLECTION_LIST, args);
  }

  @Query(() => RotatingCollection, { nullable: true, description: 'One rotating collection.' })
  @Requires('tools.rotating_collections')
  rotatingCollection(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<RotatingCollection | null> {
    return this.lookups.byId(ctx, RotatingCollection, id);
  }

  @Mutation(() => RotatingCollectionPayload, { description: 'Adds an empty collection.' })
  @Requires('tools.rotating_collections')
  async rotatingCollectionCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: RotatingCollectionInput,
  ): Promise<RotatingCollectionPayload> {
    return toPayload('collection', await this.editor.create(ctx, ROTATING_COLLECTION_TABLE, input));
  }

  @Mutation(() => RotatingCollectionPayload, {
    description: "Changes a collection's title or description.",
  })
  @Requires('tools.rotating_collections')
  async rotatingCollectionUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: RotatingCollectionInput,
  ): Promise<RotatingCollectionPayload> {
    return toPayload(
      'collection',
      await this.editor.update(ctx, ROTATING_COLLECTION_TABLE, id, input),
    );
  }

  @Mutation(() => RotatingCollectionPayload, { description: 'Deletes an empty collection.' })
  @Requires('tools.rotating_collections')
  async rotatingCollectionDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<RotatingCollectionPayload> {
    return toPayload('collection', await this.editor.delete(ctx, ROTATING_COLLECTION_TABLE, id));
  }

  @Mutation(() => BatchPayload, {
    description:
      'Starts the preview of a batch that sends a collection, and its items, to a library.',
  })
  @Requires('tools.rotating_collections')
  async rotatingCollectionTransferPreview(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('toLibraryCode', { description: 'Where to.' }) toLibraryCode: string,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.transfer.start(ctx, id, toLibraryCode));
  }

  @ResolveField(() => Library, {
    nullable: true,
    description: 'Where its items belong now. Null until its first transfer.',
  })
  library(
    @Ctx() ctx: RequestContext,
    @Parent() { libraryCode }: RotatingCollection,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => Int, { description: 'How many items it has.' })
  itemCount(@Ctx() ctx: RequestContext, @Parent() { id }: RotatingCollection): Promise<number> {
    return this.service.sizeOf(ctx, id);
  }
}

@Resolver(() => RotatingCollectionItem)
export class RotatingCollectionItemsResolver {
  constructor(
    private readonly service: RotatingCollections,
    private readonly items: Items,
  ) {}

  @Query(() => COLLECTION_ITEM_LIST.pageType, {
    description: "A collection's items, last added first. `search` is a barcode.",
  })
  @Requires('tools.rotating_collections')
  rotatingCollectionItems(
    @Ctx() ctx: RequestContext,
    @IdArg('collectionId') id: number,
    @Args({ type: () => COLLECTION_ITEM_LIST.argsType }) args: ListArgs,
  ): Promise<Page<RotatingCollectionItem>> {
    return this.service.itemsOf(ctx, id, args);
  }

  @Mutation(() => RotatingCollectionItemPayload, { description: 'Adds an item to a collection.' })
  @Requires('tools.rotating_collections')
  async rotatingCollectionAddItem(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @BarcodeArg() barcode: string,
  ): Promise<RotatingCollectionItemPayload> {
    return this.answer(ctx, await this.service.addItem(ctx, id, barcode));
  }

  @Mutation(() => RotatingCollectionItemPayload, {
    description: 'Takes an item out of a collection.',
  })
  @Requires('tools.rotating_collections')
  async rotatingCollectionRemoveItem(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @BarcodeArg() barcode: string,
  ): Promise<RotatingCollectionItemPayload> {
    return this.answer(ctx, await this.service.removeItem(ctx, id, barcode));
  }

  @ResolveField(() => Item, { description: 'The item.' })
  item(
    @Ctx() ctx: RequestContext,
    @Parent() { itemId }: RotatingCollectionItem,
  ): Promise<Item | null> {
    return this.items.byId(ctx, itemId);
  }

  private async answer(
    ctx: RequestContext,
    result: Result<number>,
  ): Promise<RotatingCollectionItemPayload> {
    return toPayload('item', result.ok ? ok(await this.items.byId(ctx, result.value)) : result);
  }
}
