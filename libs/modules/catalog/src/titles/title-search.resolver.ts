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
import { Title } from './title';
import { Facets, TitleFacets } from './title-facets';
import { type TitleFilter, TitleQuery } from './title-query';
import { type Matches, TitleSearch } from './title-search';

@ObjectType({ description: 'One page of the results of a search.' })
class TitlePage {
  @Field(() => [Title], { description: 'The titles of this page.' })
  nodes!: Title[];

  matches!: Matches;
  filter!: TitleFilter;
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
    return { nodes: await this.search.page(matches, query), matches, filter: query.filter ?? {} };
  }

  @ResolveField(() => Int, { description: 'How many titles all the pages hold.' })
  totalCount(@Parent() { matches }: TitlePage): Promise<number> {
    return matches.clone().getCount();
  }

  @ResolveField(() => Facets, { description: 'The ways to narrow the results.' })
  facets(@Ctx() ctx: RequestContext, @Parent() { matches, filter }: TitlePage): Promise<Facets> {
    return this.titleFacets.of(ctx, matches, filter);
  }
}
