import {
  CodeArg,
  Ctx,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  Requires,
  Staff,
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
import { ITEM_TYPE_LIST, ITEM_TYPE_TABLE } from './item-types';
import { ItemType } from './item-type.entity';

@InputType('ItemTypeCreateInput', {
  description: 'A new item type. It needs a code and a name.',
})
class CreateInput extends PartialType(ItemType, InputType) {}

@InputType('ItemTypeUpdateInput', {
  description: 'Changes to an item type. Its code never changes.',
})
class UpdateInput extends OmitType(CreateInput, ['code']) {}

@ObjectType({
  description: 'The answer of a mutation on an item type.',
})
class ItemTypePayload extends Payload {
  @Field(() => ItemType, { nullable: true, description: 'Null if refused.' })
  itemType!: ItemType | null;
}

@Resolver()
export class ItemTypesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => ITEM_TYPE_LIST.pageType, { description: 'The types of items.' })
  @Staff()
  itemTypes(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => ITEM_TYPE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ItemType>> {
    return this.lists.page(ctx, ITEM_TYPE_LIST, args);
  }

  @Mutation(() => ItemTypePayload, { description: 'Adds an item type.' })
  @Requires('parameters.manage_itemtypes')
  async itemTypeCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CreateInput,
  ): Promise<ItemTypePayload> {
    return toPayload('itemType', await this.editor.create(ctx, ITEM_TYPE_TABLE, input));
  }

  @Mutation(() => ItemTypePayload, { description: 'Changes an item type.' })
  @Requires('parameters.manage_itemtypes')
  async itemTypeUpdate(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @InputArg() input: UpdateInput,
  ): Promise<ItemTypePayload> {
    return toPayload('itemType', await this.editor.update(ctx, ITEM_TYPE_TABLE, code, input));
  }

  @Mutation(() => ItemTypePayload, {
    description: 'Deletes an item type that no item has, with its circulation rules.',
  })
  @Requires('parameters.manage_itemtypes')
  async itemTypeDelete(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
  ): Promise<ItemTypePayload> {
    return toPayload('itemType', await this.editor.delete(ctx, ITEM_TYPE_TABLE, code));
  }
}
