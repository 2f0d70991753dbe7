import { CatalogRecord, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  SignedIn,
  Staff,
  toEmptyPayload,
} from '@carrel/core';
import { nameOf, Patron, PatronSearch } from '@carrel/patrons';
import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { PATRON_FIELD, patronIfPermitted } from '../community/moderation/moderation';
import { LanguageArgs } from '../publishing/reading/published-types';
import { CatalogConcernForm, ConcernForms } from './concern-form';
import { CatalogConcern, CatalogConcernReply } from './concern.entity';
import { CatalogConcernInput, CatalogConcernReplyInput, CONCERN_LIST, Concerns } from './concerns';

const CATALOGUING = 'editcatalogue.edit_catalogue';

@Resolver(() => CatalogConcern)
export class ConcernsResolver {
  constructor(
    private readonly concerns: Concerns,
    private readonly forms: ConcernForms,
    private readonly patrons: PatronSearch,
    private readonly items: Items,
  ) {}

  @Query(() => CatalogConcernForm, { description: 'The texts of the form for a concern.' })
  @SignedIn()
  catalogConcernForm(
    @Ctx() ctx: RequestContext,
    @Args() languages: LanguageArgs,
  ): Promise<CatalogConcernForm> {
    return this.forms.of(ctx, languages);
  }

  @Mutation(() => Payload, { description: 'Reports a concern from the public catalogue.' })
  @SignedIn()
  async viewerCatalogConcernCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId', 'The title that it is about.') id: number,
    @InputArg() input: CatalogConcernInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.concerns.report(ctx, 'opac', id, input));
  }

  @Mutation(() => Payload, { description: 'Reports a concern from the console.' })
  @Staff()
  async catalogConcernCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('recordId', 'The record that it is about.') id: number,
    @InputArg() input: CatalogConcernInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.concerns.report(ctx, 'staff', id, input));
  }

  @Query(() => CONCERN_LIST.pageType, { description: 'The concerns that have been reported.' })
  @Requires(CATALOGUING)
  catalogConcerns(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => CONCERN_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CatalogConcern>> {
    return this.concerns.page(ctx, args);
  }

  @Query(() => CatalogConcern, { nullable: true, description: 'One concern, if there is such.' })
  @Requires(CATALOGUING)
  catalogConcern(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CatalogConcern | null> {
    return this.concerns.byId(ctx, id);
  }

  @Query(() => Int, {
    nullable: true,
    description: `How many are open. Null while neither site takes them, or without ${CATALOGUING}.`,
  })
  @Staff()
  async catalogConcernCount(@Ctx() ctx: RequestContext): Promise<number | null> {
    return ctx.may(CATALOGUING) ? this.concerns.countOpen(ctx) : null;
  }

  @Mutation(() => Payload, { description: 'Writes on a concern, and may resolve it.' })
  @Requires(CATALOGUING)
  async catalogConcernReply(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: CatalogConcernReplyInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.concerns.reply(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Opens a resolved concern again.' })
  @Requires(CATALOGUING)
  async catalogConcernReopen(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.concerns.reopen(ctx, id));
  }

  @ResolveField(() => CatalogRecord, { description: 'The record that it is about.' })
  record(
    @Ctx() ctx: RequestContext,
    @Parent() { recordId }: CatalogConcern,
  ): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recordId);
  }

  @ResolveField(() => Patron, PATRON_FIELD)
  reporter(
    @Ctx() ctx: RequestContext,
    @Parent() { patronId }: CatalogConcern,
  ): Promise<Patron | null> {
    return patronIfPermitted(ctx, this.patrons, patronId);
  }

  @ResolveField(() => [CatalogConcernReply], { description: 'Oldest first.' })
  replies(
    @Ctx() ctx: RequestContext,
    @Parent() { id }: CatalogConcern,
  ): Promise<CatalogConcernReply[]> {
    return this.concerns.repliesTo(ctx, id);
  }
}

@Resolver(() => CatalogConcernReply)
export class ConcernRepliesResolver {
  constructor(private readonly patrons: PatronSearch) {}

  @ResolveField(() => String, { nullable: true, description: 'Null if they have been deleted.' })
  async authorName(
    @Ctx() ctx: RequestContext,
    @Parent() { authorId }: CatalogConcernReply,
  ): Promise<string | null> {
    const author = await this.patrons.byId(ctx, authorId ?? 0);
    return author && nameOf({ firstName: author.firstName, surname: author.surname });
  }
}
