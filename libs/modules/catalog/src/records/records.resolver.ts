import {
  Ctx,
  IdArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  Staff,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { ItemStore } from '../items/item-store';
import { Item } from '../items/item.entity';
import { Items } from '../items/items';
import { RECORD_LIST, type RecordFilter, RecordSearch } from '../search/record-search';
import { TitleLink } from '../titles/title';
import { detailsOf } from '../titles/title-details';
import { CatalogRecord } from './catalog-record.entity';
import { marcOf, MarcType, RecordInput } from './marc-types';
import { RecordEditing } from './record-editing';
import { RecordStore } from './record-store';

@ObjectType({ description: 'The answer of a mutation on a record.' })
class RecordPayload extends Payload {
  @Field(() => CatalogRecord, { nullable: true, description: 'Null if refused.' })
  record!: CatalogRecord | null;
}

const MarcArg = (): ParameterDecorator => Args('input', { description: 'The whole record.' });

@Resolver(() => CatalogRecord)
export class RecordsResolver {
  constructor(
    private readonly lookups: Items,
    private readonly search: RecordSearch,
    private readonly editing: RecordEditing,
    private readonly store: RecordStore,
    private readonly itemStore: ItemStore,
  ) {}

  @Query(() => RECORD_LIST.pageType, {
    description:
      'The catalogue. `search` finds the beginnings of words in titles, authors and subjects, and ISBNs and barcodes.',
  })
  @Staff()
  records(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => RECORD_LIST.argsType }) args: ListArgs<RecordFilter>,
  ): Promise<Page<CatalogRecord>> {
    return this.search.page(ctx, args);
  }

  @Query(() => CatalogRecord, { nullable: true, description: 'One record.' })
  @Staff()
  record(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CatalogRecord | null> {
    return this.lookups.recordById(ctx, id);
  }

  @ResolveField(() => [TitleLink], { description: 'The web addresses in its 856 fields.' })
  async links(@Ctx() ctx: RequestContext, @Parent() { id }: CatalogRecord): Promise<TitleLink[]> {
    const marc = await ctx.load('marc', id, (ids) => this.store.read(ctx, ids));
    return marc ? detailsOf(marc).links : [];
  }

  @ResolveField(() => MarcType, {
    nullable: true,
    description: 'The whole record. Null once it is deleted.',
  })
  marc(@Ctx() ctx: RequestContext, @Parent() { id }: CatalogRecord): Promise<MarcType | null> {
    return ctx.load('marc', id, (ids) => this.store.read(ctx, ids));
  }

  @ResolveField(() => [Item], { description: 'Its items, oldest first.' })
  async items(@Ctx() ctx: RequestContext, @Parent() { id }: CatalogRecord): Promise<Item[]> {
    return (
      (await ctx.load('items of record', id, (ids) => this.itemStore.ofRecords(ctx, ids))) ?? []
    );
  }

  @Mutation(() => RecordPayload, { description: 'Adds a record.' })
  @Requires('editcatalogue.edit_catalogue')
  async recordCreate(
    @Ctx() ctx: RequestContext,
    @MarcArg() input: RecordInput,
  ): Promise<RecordPayload> {
    return toPayload('record', await this.editing.create(ctx, marcOf(input)));
  }

  @Mutation(() => RecordPayload, { description: "Replaces a record's MARC. Its items stay." })
  @Requires('editcatalogue.edit_catalogue')
  async recordUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('version', {
      description: 'The version that was edited. If there is a later one, the answer is STALE.',
    })
    version: string,
    @MarcArg() input: RecordInput,
  ): Promise<RecordPayload> {
    return toPayload('record', await this.editing.update(ctx, id, version, marcOf(input)));
  }

  @Mutation(() => Payload, { description: 'Deletes a record that has no items and no holds.' })
  @Requires('editcatalogue.edit_catalogue')
  async recordDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.editing.delete(ctx, id));
  }
}
