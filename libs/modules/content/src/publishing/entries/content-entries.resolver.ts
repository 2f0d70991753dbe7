import { Libraries, Library } from '@carrel/admin';
import {
  Clock,
  Ctx,
  IdArg,
  IdsArg,
  InputArg,
  limitExceeded,
  type ListArgs,
  type Page,
  Payload,
  Preferences,
  RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { type Sanitised, sanitised } from '../html/sanitise';
import { People } from '../people';
import { CONTENT_EDITOR } from '../preferences';
import { ContentEntries, ENTRY_LIST } from './content-entries';
import {
  ContentEntry,
  ContentEntryInput,
  ContentStatus,
  ContentText,
} from './content-entry.entity';
import { MAX_SOURCE_LENGTH, SOURCE_TOO_LONG, statusOf } from './entry-rules';
import { ContentKind, ContentLocation, LOCATIONS } from './locations';

const EDIT = 'tools.edit_additional_contents';

const KindArg = (): ParameterDecorator =>
  Args('kind', { type: () => ContentKind, description: 'News, HTML customisations or pages.' });

@ObjectType({ description: 'The answer of a mutation on an entry.' })
class ContentEntryPayload extends Payload {
  @Field(() => ContentEntry, { nullable: true, description: 'Null if refused.' })
  entry!: ContentEntry | null;
}

@ObjectType({ description: 'HTML as readers would get it.' })
class ContentPreview implements Sanitised {
  @Field({ description: 'Sanitised.' })
  html!: string;

  @Field(() => [String], { description: 'What was left out, and why.' })
  warnings!: string[];
}

@Resolver(() => ContentEntry)
export class ContentEntriesResolver {
  constructor(
    private readonly entries: ContentEntries,
    private readonly libraries: Libraries,
    private readonly people: People,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  @Query(() => ENTRY_LIST.pageType, { description: 'The entries of a kind, shown or not.' })
  @Requires(EDIT)
  contentEntries(
    @Ctx() ctx: RequestContext,
    @KindArg() kind: ContentKind,
    @Args({ type: () => ENTRY_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ContentEntry>> {
    return this.entries.page(ctx, kind, args);
  }

  @Query(() => ContentEntry, { nullable: true, description: 'One entry, shown or not.' })
  @Requires(EDIT)
  contentEntry(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<ContentEntry | null> {
    return this.entries.byId(ctx, id);
  }

  @Query(() => [ContentLocation], { description: 'Where a kind of entry can be shown.' })
  @Requires(EDIT)
  contentLocations(@KindArg() kind: ContentKind): ContentLocation[] {
    return LOCATIONS[kind];
  }

  @Query(() => Boolean, { description: 'Whether AdditionalContentsEditor names the HTML editor.' })
  @Requires(EDIT)
  async contentOpensAsSource(@Ctx() ctx: RequestContext): Promise<boolean> {
    return (await this.preferences.get(ctx, CONTENT_EDITOR)) === 'codemirror';
  }

  @Query(() => ContentPreview, { description: 'Sanitises HTML without saving it.' })
  @Requires(EDIT)
  contentPreview(@Args('source', { description: 'The HTML.' }) source: string): ContentPreview {
    if (source.length > MAX_SOURCE_LENGTH)
      throw limitExceeded('CONTENT_LENGTH', MAX_SOURCE_LENGTH, SOURCE_TOO_LONG);
    return sanitised(source);
  }

  @Mutation(() => ContentEntryPayload, { description: 'Adds an entry.' })
  @Requires(EDIT)
  async contentEntryCreate(
    @Ctx() ctx: RequestContext,
    @KindArg() kind: ContentKind,
    @InputArg() input: ContentEntryInput,
  ): Promise<ContentEntryPayload> {
    return toPayload('entry', await this.entries.create(ctx, kind, input));
  }

  @Mutation(() => ContentEntryPayload, { description: 'Changes an entry.' })
  @Requires(EDIT)
  async contentEntryUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ContentEntryInput,
  ): Promise<ContentEntryPayload> {
    return toPayload('entry', await this.entries.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes entries: all of them, or none.' })
  @Requires(EDIT)
  async contentEntriesDelete(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
  ): Promise<Payload> {
    return toEmptyPayload(await this.entries.delete(ctx, ids));
  }

  @ResolveField(() => [ContentText], { description: 'Its text in each language.' })
  texts(@Ctx() ctx: RequestContext, @Parent() { id }: ContentEntry): Promise<ContentText[]> {
    return this.entries.textsOf(ctx, id);
  }

  @ResolveField(() => ContentStatus, { description: 'Whether it is shown today.' })
  async status(@Ctx() ctx: RequestContext, @Parent() entry: ContentEntry): Promise<ContentStatus> {
    return statusOf(entry, await this.clock.today(ctx));
  }

  @ResolveField(() => Library, {
    nullable: true,
    description: 'The library that it is limited to.',
  })
  library(@Ctx() ctx: RequestContext, @Parent() entry: ContentEntry): Promise<Library | null> {
    return this.libraries.find(ctx, entry.libraryCode);
  }

  @ResolveField(() => String, { nullable: true, description: 'The name of whoever added it.' })
  async author(@Ctx() ctx: RequestContext, @Parent() entry: ContentEntry): Promise<string | null> {
    return (await this.people.byId(ctx, entry.authorId))?.name ?? null;
  }
}
