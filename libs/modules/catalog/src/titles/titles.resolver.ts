import { Ctx, IdArg, Public, RequestContext } from '@carrel/core';
import { Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { RecordStore } from '../records/record-store';
import { Copy, Title, TitleDetails } from './title';
import { detailsOf } from './title-details';
import { Titles } from './titles';

@Resolver(() => Title)
export class TitlesResolver {
  constructor(
    private readonly titles: Titles,
    private readonly store: RecordStore,
  ) {}

  @Query(() => Title, { nullable: true, description: 'One title. Null if it is hidden or gone.' })
  @Public()
  title(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Title | null> {
    return this.titles.byId(ctx, id);
  }

  @Query(() => Boolean, {
    description: 'Whether a title is hidden and `OpacSuppressionRedirect` lets the public know.',
  })
  @Public()
  titleIsBlocked(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<boolean> {
    return this.titles.isBlocked(ctx, id);
  }

  @ResolveField(() => [Copy], { description: 'Its copies that are not withdrawn, oldest first.' })
  copies(@Ctx() ctx: RequestContext, @Parent() title: Title): Promise<Copy[]> {
    return this.titles.copiesOf(ctx, title);
  }

  @ResolveField(() => TitleDetails, { description: 'Its contributors, series, notes and links.' })
  async details(@Ctx() ctx: RequestContext, @Parent() { id }: Title): Promise<TitleDetails> {
    const marc = await ctx.load('marc', id, (ids) => this.store.read(ctx, ids));
    return detailsOf(marc ?? { leader: '', fields: [] });
  }
}
