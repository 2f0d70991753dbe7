import {
  Ctx,
  IdArg,
  IdsArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Parent,
  PartialType,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Patron } from '../records/patron.entity';
import { PatronSearch } from '../search/patron-search';
import { PatronSelection } from '../selection/patron-selection';
import { mayManage, PatronListAccess } from './patron-list-access';
import { PatronList } from './patron-list.entity';
import { type ListAddition, PATRON_LIST_LIST, PatronLists } from './patron-lists';

@InputType({ description: "A list's fields. A new one needs a name." })
class PatronListInput extends PickType(PartialType(PatronList, InputType), ['name', 'isShared']) {}

@ObjectType({ description: 'The answer of a mutation on a patron list.' })
class PatronListPayload extends Payload {
  @Field(() => PatronList, { nullable: true, description: 'Null if refused.' })
  list!: PatronList | null;
}

@ObjectType({ description: 'A scanned or filed code that names no patron.' })
class UnknownPatronCode {
  @Field(() => Int, { description: 'Its line in the file, or its place among the codes.' })
  line!: number | null;

  @Field(() => String, { description: 'As it was given.' })
  code!: string | null;

  @Field(() => String, { description: 'Why it names nobody.' })
  problem?: string;
}

@ObjectType({ description: 'The answer of adding patrons to a list.' })
class PatronListAdditionPayload extends PatronListPayload {
  @Field(() => Int, { description: 'How many patrons are new to the list.' })
  added!: number;

  @Field(() => Int, { description: 'How many were on it already.' })
  alreadyThere!: number;

  @Field(() => [UnknownPatronCode], {
    description: 'The codes that name nobody. They stop no other.',
  })
  notFound!: UnknownPatronCode[];
}

function toAdditionPayload(result: Result<ListAddition>): PatronListAdditionPayload {
  const nothing = { list: null, added: 0, alreadyThere: 0, notFound: [] };
  return { ...(result.ok ? result.value : nothing), ...toEmptyPayload(result) };
}

@Resolver(() => PatronList)
export class PatronListsResolver {
  constructor(
    private readonly service: PatronLists,
    private readonly access: PatronListAccess,
    private readonly search: PatronSearch,
  ) {}

  @Query(() => PATRON_LIST_LIST.pageType, {
    description: "The caller's own patron lists, and the shared ones.",
  })
  @Requires('tools.manage_patron_lists')
  patronLists(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PATRON_LIST_LIST.argsType }) args: ListArgs,
  ): Promise<Page<PatronList>> {
    return this.service.page(ctx, args);
  }

  @Query(() => PatronList, {
    nullable: true,
    description: 'One list. Its members are `patrons` with the filter `listId`.',
  })
  @Requires('tools.manage_patron_lists')
  patronList(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<PatronList | null> {
    return this.access.find(ctx, id);
  }

  @Mutation(() => PatronListAdditionPayload, {
    description:
      'Adds a list that the caller owns. With a selection, it saves an import or a search as one.',
  })
  @Requires('tools.manage_patron_lists')
  async patronListCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: PatronListInput,
    @Args('selection', {
      type: () => PatronSelection,
      nullable: true,
      description: 'Its first members.',
    })
    selection?: PatronSelection | null,
  ): Promise<PatronListAdditionPayload> {
    return toAdditionPayload(await this.service.create(ctx, input, selection));
  }

  @Mutation(() => PatronListPayload, { description: 'Renames, shares or unshares a list.' })
  @Requires('tools.manage_patron_lists')
  async patronListUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: PatronListInput,
  ): Promise<PatronListPayload> {
    return toPayload('list', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes all the lists, or none. Their patrons stay.' })
  @Requires('tools.manage_patron_lists')
  async patronListsDelete(@Ctx() ctx: RequestContext, @IdsArg() ids: number[]): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, ids));
  }

  @Mutation(() => PatronListAdditionPayload, {
    description: 'Adds patrons to a list. Safe to send twice.',
  })
  @Requires('tools.manage_patron_lists')
  async patronListAddPatrons(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('selection', { description: 'Which patrons.' }) selection: PatronSelection,
  ): Promise<PatronListAdditionPayload> {
    return toAdditionPayload(await this.service.addPatrons(ctx, id, selection));
  }

  @Mutation(() => PatronListPayload, { description: 'Takes patrons off a list.' })
  @Requires('tools.manage_patron_lists')
  async patronListRemovePatrons(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdsArg('patronIds') patronIds: number[],
  ): Promise<PatronListPayload> {
    return toPayload('list', await this.service.removePatrons(ctx, id, patronIds));
  }

  @ResolveField(() => Int, { description: 'How many patrons are on it.' })
  patronCount(@Ctx() ctx: RequestContext, @Parent() { id }: PatronList): Promise<number> {
    return this.service.sizeOf(ctx, id);
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'Who made it. Null if they have gone.',
  })
  owner(@Ctx() ctx: RequestContext, @Parent() { ownerId }: PatronList): Promise<Patron | null> {
    return this.search.byId(ctx, ownerId ?? 0);
  }

  @ResolveField(() => Boolean, {
    description: 'Whether the caller may rename, share and delete it.',
  })
  canManage(@Ctx() ctx: RequestContext, @Parent() list: PatronList): boolean {
    return mayManage(ctx, list);
  }
}
