import { Ctx, Public, RequestContext } from '@carrel/core';
import {
  Args,
  Field,
  Int,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import type { RecordMatches } from '../search/record-matches';
import { Title } from './title';
import { Facets, TitleFacets } from './title-facets';
import { TitleQuery } from './title-query';
import { TitleSearch } from './title-search';

@ObjectType({ description: 'One page of the results of a search.' })
class TitlePage {
  @Field(() => [Title], { description: 'The titles of this page.' })
  nodes!: Title[];

  matches!: RecordMatches;
  query!: TitleQuery;
}

@Resolver(() => TitlePage)
export class TitleSearchResolver {
  constructor(
    private readonly search: TitleSearch,
    private readonly titleFacets: TitleFacets,
  ) {}

  @Query(() => TitlePage, { description: 'Searches the public catalogue.' })
  @Public()
  async titleSearch(@Ctx() ctx: RequestContext, @Args() query: TitleQuery): Promise<TitlePage> {
    const matches = await this.search.matches(ctx, query);
    return { nodes: await this.search.page(matches, query), matches, query };
  }

  @ResolveField(() => Int, { description: 'How many titles all the pages hold.' })
  totalCount(@Parent() { matches, query }: TitlePage): Promise<number> {
    return matches.count(query.countUpTo);
  }

  @ResolveField(() => Facets, { description: 'The ways to narrow the results.' })
  facets(@Ctx() ctx: RequestContext, @Parent() { matches, query }: TitlePage): Promise<Facets> {
    return this.titleFacets.of(ctx, matches, query.filter ?? {});
  }
}
