import { Ctx, type ListArgs, type Page, RequestContext, Staff } from '@carrel/core';
import { Args, Query, Resolver } from '@nestjs/graphql';
import { Heading } from './heading.entity';
import { HEADING_LIST, Headings } from './headings';
import { HeadingKind } from './record-headings';

const KindArg = (): ParameterDecorator =>
  Args('kind', { type: () => HeadingKind, description: 'Authors or subjects.' });

@Resolver()
export class HeadingsResolver {
  constructor(private readonly service: Headings) {}

  @Query(() => HEADING_LIST.pageType, {
    description: 'Authors or subjects, with their counts. `search` is how they begin.',
  })
  @Staff()
  headings(
    @Ctx() ctx: RequestContext,
    @KindArg() kind: HeadingKind,
    @Args({ type: () => HEADING_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Heading>> {
    return this.service.page(ctx, kind, args);
  }

  @Query(() => Heading, { nullable: true, description: 'One heading. Null if no record has it.' })
  @Staff()
  heading(
    @Ctx() ctx: RequestContext,
    @KindArg() kind: HeadingKind,
    @Args('key', { description: 'Its key, or its text.' }) key: string,
  ): Promise<Heading | null> {
    return this.service.find(ctx, kind, key);
  }
}
