import { AuthorisedValues, Libraries, Library } from '@carrel/admin';
import { codeKey, Ctx, RequestContext } from '@carrel/core';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { ItemType } from '../item-types/item-type.entity';
import { ItemTypes } from '../item-types/item-types';
import { CatalogRecord } from '../records/catalog-record.entity';
import { linkable } from '../titles/title-details';
import { ITEM_FIELDS, type ItemField } from './item-values';
import { Item } from './item.entity';
import { Items } from './items';

@Resolver(() => Item)
export class ItemRelationsResolver {
  constructor(
    private readonly items: Items,
    private readonly libraries: Libraries,
    private readonly itemTypes: ItemTypes,
    private readonly authorisedValues: AuthorisedValues,
  ) {}

  @ResolveField(() => CatalogRecord, { description: 'What it is a copy of.' })
  record(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, item.recordId);
  }

  @ResolveField(() => Library, { description: 'The library that owns it.' })
  homeLibrary(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<Library | null> {
    return this.libraries.find(ctx, item.homeLibraryCode);
  }

  @ResolveField(() => Library, { description: 'The library at which it is, or was last.' })
  currentLibrary(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<Library | null> {
    return this.libraries.find(ctx, item.currentLibraryCode);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'Its `url` as a link may have it. Null if that is no web address.',
  })
  link(@Parent() item: Item): string | null {
    return linkable(item.url);
  }

  @ResolveField(() => ItemType, { description: 'Its type.' })
  itemType(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<ItemType | null> {
    return this.itemTypes.find(ctx, item.itemTypeCode);
  }

  @ResolveField(() => String, { nullable: true, description: 'What staff call its `location`.' })
  locationLabel(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.label(ctx, item, 'location');
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'What staff call its `collectionCode`.',
  })
  collectionLabel(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.label(ctx, item, 'collectionCode');
  }

  @ResolveField(() => String, { nullable: true, description: 'What staff call its `lostState`.' })
  lostLabel(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.label(ctx, item, 'lostState');
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'What staff call its `damagedState`.',
  })
  damagedLabel(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.label(ctx, item, 'damagedState');
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'What staff call its `withdrawnState`.',
  })
  withdrawnLabel(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.label(ctx, item, 'withdrawnState');
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'What staff call its `notForLoanState`.',
  })
  notForLoanLabel(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.label(ctx, item, 'notForLoanState');
  }

  /** An imported value may be on no list, and then stands for itself. */
  private async label(ctx: RequestContext, item: Item, field: ItemField): Promise<string | null> {
    if (!item[field]) return null;
    const { category = '', kind, label } = ITEM_FIELDS[field];
    const text = String(item[field]);
    const values = await this.authorisedValues.inCategory(ctx, category);
    const listed = values.find(({ value }) => codeKey(value) === codeKey(text));
    return listed?.label ?? (kind === 'state' ? `${label} (${text})` : text);
  }
}
