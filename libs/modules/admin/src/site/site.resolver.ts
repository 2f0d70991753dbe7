import {
  Ctx,
  InputArg,
  Payload,
  AlwaysPublic,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Site, SiteService, SiteSetUpInput } from './site';

@ObjectType({ description: 'The answer of set-up.' })
class SitePayload extends Payload {
  @Field(() => Site, { nullable: true, description: 'Null if refused.' })
  site!: Site | null;
}

@Resolver()
export class SiteResolver {
  constructor(private readonly service: SiteService) {}

  @Query(() => Site, {
    description: "The library's name, and how it writes times, dates and money.",
  })
  @AlwaysPublic()
  site(@Ctx() ctx: RequestContext): Promise<Site> {
    return this.service.describe(ctx);
  }

  @Mutation(() => SitePayload, { description: 'Sets up a new library. It can be done once.' })
  @Requires('superlibrarian')
  async siteSetUp(
    @Ctx() ctx: RequestContext,
    @InputArg() input: SiteSetUpInput,
  ): Promise<SitePayload> {
    return toPayload('site', await this.service.setUp(ctx, input));
  }
}
