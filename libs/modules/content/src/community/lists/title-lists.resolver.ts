import {
  Ctx,
  IdArg,
  IdsArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  Public,
  RequestContext,
  SignedIn,
  toEmptyPayload,
  toPayload,
  toRowId,
} from '@carrel/core';
import {
  Args,
  Field,
  ID,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { isStaff, mayChange, mayDelete, owns } from './list-rules';
import { TitleList } from './title-list.entity';
import { TITLE_LIST_LIST, TitleListInput, TitleLists } from './title-lists';
import { TitleSelections } from './title-selections';

@ObjectType({ description: 'The answer of a mutation on a list of titles.' })
class TitleListPayload extends Payload {
  @Field(() => TitleList, { nullable: true, description: 'Null if refused.' })
  list!: TitleList | null;
}

const ReportResultArg = (): ParameterDecorator =>
  Args('reportResultId', {
    type: () => ID,
    nullable: true,
    description: "Also adds every record in a report's result, by its column `biblionumber`.",
  });

@Resolver(() => TitleList)
export class TitleListsResolver {
  constructor(
    private readonly lists: TitleLists,
    private readonly selections: TitleSelections,
  ) {}

  @Query(() => TITLE_LIST_LIST.pageType, {
    description: "The public lists of titles, and the caller's own.",
  })
  @Public()
  titleLists(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TITLE_LIST_LIST.argsType }) args: ListArgs,
  ): Promise<Page<TitleList>> {
    return this.lists.page(ctx, args);
  }

  @Query(() => TitleList, {
    nullable: true,
    description: "A public list, or one of the caller's own.",
  })
  @Public()
  titleList(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<TitleList | null> {
    return this.lists.byId(ctx, id);
  }

  @Mutation(() => TitleListPayload, { description: 'Makes a list that the caller owns.' })
  @SignedIn()
  async titleListCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: TitleListInput,
    @Args('titleIds', {
      type: () => [ID],
      defaultValue: [],
      description: 'The titles that it starts with.',
    })
    titleIds: string[],
    @ReportResultArg() resultId?: string | null,
  ): Promise<TitleListPayload> {
    return toPayload('list', await this.lists.create(ctx, input, titleIds.map(toRowId), resultId));
  }

  @Mutation(() => TitleListPayload, {
    description: 'Renames a list, or makes it public or private.',
  })
  @SignedIn()
  async titleListUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: TitleListInput,
  ): Promise<TitleListPayload> {
    return toPayload('list', await this.lists.update(ctx, id, input));
  }

  @Mutation(() => TitleListPayload, {
    description:
      "Adds up to 1,000 titles. One that is there already, or that the caller can't see, is passed over.",
  })
  @SignedIn()
  async titleListAddTitles(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdsArg('titleIds') titleIds: number[],
    @ReportResultArg() resultId?: string | null,
  ): Promise<TitleListPayload> {
    return toPayload('list', await this.lists.add(ctx, id, titleIds, resultId));
  }

  @Mutation(() => TitleListPayload, { description: 'Takes up to 1,000 titles off a list.' })
  @SignedIn()
  async titleListRemoveTitles(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdsArg('titleIds') titleIds: number[],
  ): Promise<TitleListPayload> {
    return toPayload('list', await this.lists.remove(ctx, id, titleIds));
  }

  @Mutation(() => Payload, { description: 'Deletes a list.' })
  @SignedIn()
  async titleListDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.lists.delete(ctx, id));
  }

  @ResolveField(() => Int, { description: 'How many of its titles the caller can see.' })
  size(@Ctx() ctx: RequestContext, @Parent() { id }: TitleList): Promise<number> {
    return this.selections.sizeOfList(ctx, id, isStaff(ctx) ? 'staff' : 'public');
  }

  @ResolveField(() => Boolean, { description: "Whether it is the caller's." })
  isOwn(@Ctx() ctx: RequestContext, @Parent() list: TitleList): boolean {
    return owns(ctx, list);
  }

  @ResolveField(() => Boolean, {
    description: 'Its owner can, and staff with lists.edit_public_lists.',
  })
  canChange(@Ctx() ctx: RequestContext, @Parent() list: TitleList): boolean {
    return mayChange(ctx, list);
  }

  @ResolveField(() => Boolean, {
    description: 'Its owner can, and staff with lists.delete_public_lists.',
  })
  canDelete(@Ctx() ctx: RequestContext, @Parent() list: TitleList): boolean {
    return mayDelete(ctx, list);
  }
}
