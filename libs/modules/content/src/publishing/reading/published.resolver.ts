import { AlwaysPublic, CodeArg, Ctx, Public, RequestContext, Staff } from '@carrel/core';
import { Args, Query, Resolver } from '@nestjs/graphql';
import { Customisations } from './customisations';
import { LIBRARY_INFO, Published } from './published';
import {
  Article,
  ContentBlock,
  Customisation,
  LanguageArgs,
  News,
  NewsArgs,
  OpacNewsArgs,
} from './published-types';

@Resolver()
export class PublishedResolver {
  constructor(
    private readonly published: Published,
    private readonly customisations: Customisations,
  ) {}

  @Query(() => News, { description: 'The news of the public catalogue.' })
  @Public()
  opacNews(@Ctx() ctx: RequestContext, @Args() args: OpacNewsArgs): Promise<News> {
    return this.published.news(ctx, 'opac', args);
  }

  @Query(() => News, { description: "The console's news, for the library where the caller works." })
  @Staff()
  staffNews(@Ctx() ctx: RequestContext, @Args() args: NewsArgs): Promise<News> {
    return this.published.news(ctx, 'staff', args);
  }

  @Query(() => Article, {
    nullable: true,
    description: 'A page of the public catalogue. Null unless the caller may read it today.',
  })
  @Public()
  opacPage(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @Args() args: LanguageArgs,
  ): Promise<Article | null> {
    return this.published.page(ctx, 'opac', code, args);
  }

  @Query(() => Article, {
    nullable: true,
    description: 'A page of the console. Null unless the caller may read it today.',
  })
  @Staff()
  staffPage(
    @Ctx() ctx: RequestContext,
    @CodeArg() code: string,
    @Args() args: LanguageArgs,
  ): Promise<Article | null> {
    return this.published.page(ctx, 'staff', code, args);
  }

  @Query(() => Customisation, {
    description:
      "The public catalogue's HTML customisations, but for OpacLibraryInfo. During maintenance, only the notice, header and credits.",
  })
  @AlwaysPublic()
  opacCustomisation(
    @Ctx() ctx: RequestContext,
    @Args() args: LanguageArgs,
  ): Promise<Customisation> {
    return this.customisations.ofOpac(ctx, args);
  }

  @Query(() => [ContentBlock], { description: 'The OpacLibraryInfo of every library.' })
  @Public()
  opacLibraryInfo(@Ctx() ctx: RequestContext, @Args() args: LanguageArgs): Promise<ContentBlock[]> {
    return this.published.blocks(ctx, 'opac', [LIBRARY_INFO], args);
  }

  @Query(() => Customisation, {
    description: "The console's HTML customisations, with IntranetNav and IntranetmainUserBlock.",
  })
  @Staff()
  staffCustomisation(
    @Ctx() ctx: RequestContext,
    @Args() args: LanguageArgs,
  ): Promise<Customisation> {
    return this.customisations.ofConsole(ctx, args);
  }
}
