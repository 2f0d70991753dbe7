import { Libraries, Library } from '@carrel/admin';
import {
  Clock,
  codeKey,
  Ctx,
  IdArg,
  type ListArgs,
  type Page,
  RequestContext,
  Requires,
} from '@carrel/core';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { PatronCategory } from '../categories/patron-category.entity';
import { isInForce, nameOf } from '../records/patron-record';
import { Patron } from '../records/patron.entity';
import { PatronRestriction } from '../restrictions/patron-restriction.entity';
import { PatronPolicies } from '../rules/patron-policy';
import { PATRON_LIST, PatronSearch } from '../search/patron-search';
import { PatronAttribute, PatronGuarantee, PatronRelations } from './patron-relations';

@Resolver(() => Patron)
export class PatronResolver {
  constructor(
    private readonly search: PatronSearch,
    private readonly relations: PatronRelations,
    private readonly policies: PatronPolicies,
    private readonly libraries: Libraries,
    private readonly clock: Clock,
  ) {}

  @Query(() => PATRON_LIST.pageType, {
    description:
      'Patrons. Each word of `search` must begin a name, card number, e-mail address or username, whatever its case and accents.',
  })
  @Requires('borrowers.list_borrowers')
  patrons(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PATRON_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Patron>> {
    return this.search.page(ctx, args);
  }

  @Query(() => Patron, { nullable: true, description: 'One patron.' })
  @Requires('borrowers.list_borrowers')
  patron(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Patron | null> {
    return this.search.byId(ctx, id);
  }

  @Query(() => Patron, { nullable: true, description: 'The patron who holds a card.' })
  @Requires('borrowers.list_borrowers')
  patronByCardNumber(
    @Ctx() ctx: RequestContext,
    @Args('cardNumber', { description: 'As typed or scanned.' }) cardNumber: string,
  ): Promise<Patron | null> {
    return this.search.byCardNumber(ctx, cardNumber);
  }

  @ResolveField(() => String, { description: 'First name and surname.' })
  name(@Parent() patron: Patron): string {
    return nameOf({ firstName: patron.firstName, surname: patron.surname });
  }

  @ResolveField(() => Library, { description: 'The home library.' })
  library(@Ctx() ctx: RequestContext, @Parent() patron: Patron): Promise<Library | null> {
    return this.libraries.find(ctx, patron.libraryCode);
  }

  @ResolveField(() => PatronCategory, { description: 'The category.' })
  async category(
    @Ctx() ctx: RequestContext,
    @Parent() patron: Patron,
  ): Promise<PatronCategory | undefined> {
    return (await this.policies.current(ctx)).categories.get(codeKey(patron.categoryCode ?? ''));
  }

  @ResolveField(() => Boolean, { description: 'Whether the expiry date has passed.' })
  async isExpired(@Ctx() ctx: RequestContext, @Parent() { expiresOn }: Patron): Promise<boolean> {
    return expiresOn !== null && expiresOn < (await this.clock.today(ctx));
  }

  @ResolveField(() => Boolean, { description: 'Whether a restriction is in force today.' })
  async isRestricted(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<boolean> {
    const restrictions = await this.relations.restrictions(ctx, id);
    const today = await this.clock.today(ctx);
    return restrictions.some((restriction) => isInForce(restriction, today));
  }

  @ResolveField(() => [PatronRestriction], {
    description: 'Restrictions, also those that have run out.',
  })
  restrictions(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<PatronRestriction[]> {
    return this.relations.restrictions(ctx, id);
  }

  @ResolveField(() => [PatronAttribute], { description: "Values of the library's own fields." })
  attributes(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<PatronAttribute[]> {
    return this.relations.attributes(ctx, id);
  }

  @ResolveField(() => [PatronGuarantee], { description: 'The patrons who answer for this one.' })
  guarantors(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<PatronGuarantee[]> {
    return this.relations.guarantors(ctx, id);
  }

  @ResolveField(() => [PatronGuarantee], { description: 'The patrons for whom this one answers.' })
  guarantees(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<PatronGuarantee[]> {
    return this.relations.guaranteed(ctx, id);
  }

  @ResolveField(() => [String], { description: 'The permissions granted to them.' })
  permissions(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<string[]> {
    return this.relations.permissions(ctx, id);
  }

  @ResolveField(() => Boolean, { description: 'Whether they have a password to sign in with.' })
  hasPassword(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<boolean> {
    return this.relations.hasPassword(ctx, id);
  }
}

@Resolver(() => PatronRestriction)
export class PatronRestrictionResolver {
  constructor(private readonly clock: Clock) {}

  @ResolveField(() => Boolean, { description: 'False once its last day has passed.' })
  async isInForce(
    @Ctx() ctx: RequestContext,
    @Parent() restriction: PatronRestriction,
  ): Promise<boolean> {
    return isInForce(restriction, await this.clock.today(ctx));
  }
}
