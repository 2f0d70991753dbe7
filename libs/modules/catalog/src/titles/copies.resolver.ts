import { AuthorisedValues, Libraries, PublicLibrary } from '@carrel/admin';
import { Ctx, RequestContext } from '@carrel/core';
import { Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { ItemTypes } from '../item-types/item-types';
import type { Item } from '../items/item.entity';
import { Copy } from './title';
import { linkable } from './title-details';

@Resolver(() => Copy)
export class CopiesResolver {
  constructor(
    private readonly libraries: Libraries,
    private readonly itemTypes: ItemTypes,
    private readonly values: AuthorisedValues,
  ) {}

  @ResolveField(() => PublicLibrary, { description: 'The library at which it is, or was last.' })
  library(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<PublicLibrary | null> {
    return this.libraries.find(ctx, item.currentLibraryCode);
  }

  @ResolveField(() => String, { description: 'The name of its type.' })
  async itemType(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string> {
    return (await this.itemTypes.find(ctx, item.itemTypeCode))?.name ?? item.itemTypeCode;
  }

  @ResolveField(() => String, { nullable: true, description: 'Where it is shelved.' })
  location(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.values.publicLabel(ctx, 'LOC', item.location);
  }

  @ResolveField(() => String, { nullable: true, description: 'Its collection.' })
  collection(@Ctx() ctx: RequestContext, @Parent() item: Item): Promise<string | null> {
    return this.values.publicLabel(ctx, 'CCODE', item.collectionCode);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'Why it is not lent, such as "On order".',
  })
  notForLoanReason(
    @Ctx() ctx: RequestContext,
    @Parent() { notForLoanState }: Item,
  ): Promise<string | null> {
    return this.values.publicLabel(
      ctx,
      'NOT_LOAN',
      notForLoanState ? String(notForLoanState) : null,
    );
  }

  @ResolveField(() => String, { nullable: true, description: 'Its web address, from 952$u.' })
  url(@Parent() item: Item): string | null {
    return linkable(item.url);
  }
}
