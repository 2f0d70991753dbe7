import {
  Ctx,
  Database,
  IdArg,
  IdFilter,
  InputArg,
  List,
  type ListArgs,
  Lists,
  normaliseCode,
  type Page,
  Payload,
  RequestContext,
  Requires,
  Staff,
  StringFilter,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  OmitType,
  PartialType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { ItemEditing } from './item-editing';
import { Item } from './item.entity';
import { Items } from './items';

const ITEM_LIST = new List<Item>({
  name: 'Item',
  node: Item,
  key: 'id',
  isLarge: true,
  sorts: {
    ID: ['id'],
    BARCODE: ['barcode'],
    HOME_LIBRARY: ['homeLibraryCode'],
    ITEM_TYPE: ['itemTypeCode'],
    CALL_NUMBER: ['callNumber'],
  },
  searches: ['barcode', 'callNumber', 'enumeration'],
  filters: {
    recordId: { type: () => IdFilter, description: 'By record.' },
    homeLibraryCode: { type: () => StringFilter, description: 'By the library that owns it.' },
    itemTypeCode: { type: () => StringFilter, description: 'By type.' },
  },
});

@InputType({
  description:
    "An item's values. A new one needs a type and a home library. Unless it says otherwise, it is at home and was acquired today.",
})
class ItemInput extends PartialType(OmitType(Item, ['id'], InputType)) {}

@ObjectType({ description: 'The answer of a mutation on an item.' })
class ItemPayload extends Payload {
  @Field(() => Item, { nullable: true, description: 'Null if refused.' })
  item!: Item | null;
}

@Resolver()
export class ItemsResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly lookups: Items,
    private readonly editing: ItemEditing,
  ) {}

  @Query(() => ITEM_LIST.pageType, {
    description: 'Items. `search` looks in barcodes, call numbers and volumes.',
  })
  @Staff()
  items(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => ITEM_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Item>> {
    return this.lists.page(ctx, ITEM_LIST, args);
  }

  @Query(() => Item, { nullable: true, description: 'One item.' })
  @Staff()
  item(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Item | null> {
    return this.lookups.byId(ctx, id);
  }

  @Query(() => Item, { nullable: true, description: 'The item with this barcode.' })
  @Staff()
  itemByBarcode(
    @Ctx() ctx: RequestContext,
    @Args('barcode', { description: 'As scanned or typed.' }) barcode: string,
  ): Promise<Item | null> {
    return this.db.repository(ctx, Item).findOneBy({ barcode: normaliseCode(barcode) });
  }

  @Mutation(() => ItemPayload, { description: 'Adds an item to a record.' })
  @Requires('editcatalogue.edit_items')
  async itemCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('recordId', 'What it is a copy of.') recordId: number,
    @InputArg() input: ItemInput,
  ): Promise<ItemPayload> {
    return toPayload('item', await this.editing.create(ctx, recordId, input));
  }

  @Mutation(() => ItemPayload, { description: 'Changes an item.' })
  @Requires('editcatalogue.edit_items')
  async itemUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ItemInput,
  ): Promise<ItemPayload> {
    return toPayload('item', await this.editing.update(ctx, id, input));
  }

  @Mutation(() => Payload, {
    description: 'Deletes an item that is not on loan, in transit or held.',
  })
  @Requires('editcatalogue.edit_items')
  async itemDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.editing.delete(ctx, id));
  }
}
