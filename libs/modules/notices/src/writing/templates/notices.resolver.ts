import { ChoiceType, Libraries, Library } from '@carrel/admin';
import {
  type Choice,
  Ctx,
  Database,
  groupBy,
  IdArg,
  List,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  Preferences,
  RequestContext,
  Requires,
  StringFilter,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  Parent,
  PartialType,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { In } from 'typeorm';
import { TRANSLATE_NOTICES } from '../preferences';
import { fieldGuide, type GuideField } from '../preview/field-guide';
import { isStockNotice } from '../stock/stock-notices';
import { NoticeCatalogue } from './notice-catalogue';
import { NoticeEditor } from './notice-editor';
import { canonicalCode, kindOf, NOTICE_MODULES, NoticeTopic } from './notice-kinds';
import { Notice } from './notice.entity';
import { NoticeTemplate } from './template.entity';
import { Transport } from './transport';

const NOTICE_LIST = new List<Notice>({
  name: 'Notice',
  node: Notice,
  key: 'id',
  sorts: {
    CODE: ['code', 'scope'],
    NAME: ['name', 'scope'],
    MODULE: ['module', 'code', 'scope'],
    LIBRARY: ['scope', 'code'],
    UPDATED_AT: ['updatedAt'],
  },
  searches: ['code', 'name'],
  filters: {
    module: { type: () => StringFilter, description: 'The module.' },
    code: { type: () => StringFilter, description: 'The code.' },
    libraryCode: { type: () => StringFilter, description: 'The library that has it as its own.' },
    usedBy: {
      type: () => String,
      description:
        "A library's code. Gives its own notices, and those of all libraries for the other codes.",
      custom: true,
    },
  },
});

@InputType({ description: 'A new notice, as yet without templates.' })
class NoticeCreateInput extends PickType(
  Notice,
  ['module', 'code', 'name', 'libraryCode'],
  InputType,
) {}

@InputType({
  description: "Where a copy goes. The code and the name are the original's, unless given.",
})
class NoticeCopyInput extends PartialType(
  PickType(Notice, ['code', 'name', 'libraryCode'], InputType),
) {}

@ObjectType({ description: 'The answer of a mutation on a notice.' })
class NoticePayload extends Payload {
  @Field(() => Notice, { nullable: true, description: 'Null if refused.' })
  notice!: Notice | null;
}

@ObjectType({ description: 'Something that a template can print, in both syntaxes.' })
class NoticeField implements GuideField {
  @Field({ description: 'The heading under which it is listed.' })
  group!: string;

  @Field({ description: 'What it prints.' })
  label!: string;

  @Field({ description: 'What to write in Handlebars.' })
  handlebars!: string;

  @Field({ description: 'What to write in Koha syntax.' })
  koha!: string;
}

@ObjectType({ description: "What the preferences and Carrel's modules allow a notice to be." })
class NoticeOptions {
  @Field(() => [ChoiceType], { description: "The modules, under Koha's names." })
  modules!: Choice[];

  @Field(() => [Transport], { description: 'The transports that are switched on.' })
  transports!: Transport[];

  @Field({ description: 'Whether TranslateNotices is on.' })
  translates!: boolean;
}

@Resolver(() => Notice)
export class NoticesResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly editor: NoticeEditor,
    private readonly catalogue: NoticeCatalogue,
    private readonly libraries: Libraries,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => NOTICE_LIST.pageType, { description: 'Notices and slips.' })
  @Requires('tools.edit_notices')
  notices(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => NOTICE_LIST.argsType }) args: ListArgs<{ usedBy?: string }>,
  ): Promise<Page<Notice>> {
    const search = args.search && canonicalCode(args.search);
    return this.lists.page(ctx, NOTICE_LIST, { ...args, search }, (query) => {
      if (!args.filter?.usedBy) return;
      query.where(
        `node.scope = (SELECT MAX(scope) FROM notice other
           WHERE other.code = node.code AND other.module = node.module AND other.scope IN ('', :usedBy))`,
        { usedBy: args.filter.usedBy },
      );
    });
  }

  @Query(() => Notice, { nullable: true, description: 'One notice or slip.' })
  @Requires('tools.edit_notices')
  notice(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Notice | null> {
    return this.db.repository(ctx, Notice).findOneBy({ id });
  }

  @Query(() => NoticeOptions, { description: 'The modules, transports and languages on offer.' })
  @Requires('tools.edit_notices')
  async noticeOptions(@Ctx() ctx: RequestContext): Promise<NoticeOptions> {
    return {
      modules: Object.entries(NOTICE_MODULES).map(([value, label]) => ({ value, label })),
      transports: await this.catalogue.enabledTransports(ctx),
      translates: await this.preferences.get(ctx, TRANSLATE_NOTICES),
    };
  }

  @Mutation(() => NoticePayload, { description: 'Adds a notice or slip.' })
  @Requires('tools.edit_notices')
  async noticeCreate(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'The values.' }) input: NoticeCreateInput,
  ): Promise<NoticePayload> {
    return toPayload('notice', await this.editor.create(ctx, input));
  }

  @Mutation(() => NoticePayload, {
    description: 'Changes the name of a notice. Its code never changes.',
  })
  @Requires('tools.edit_notices')
  async noticeRename(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('name', { description: 'The new name.' }) name: string,
  ): Promise<NoticePayload> {
    return toPayload('notice', await this.editor.rename(ctx, id, name));
  }

  @Mutation(() => NoticePayload, {
    description:
      'Copies a notice with all its templates, to another library or code. It replaces nothing.',
  })
  @Requires('tools.edit_notices')
  async noticeCopy(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('input', { description: 'Where it goes.' }) input: NoticeCopyInput,
  ): Promise<NoticePayload> {
    return toPayload('notice', await this.editor.copy(ctx, id, input));
  }

  @Mutation(() => Payload, {
    description: 'Deletes a notice with its templates, unless it is a stock one.',
  })
  @Requires('tools.edit_notices')
  async noticeDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.editor.delete(ctx, id));
  }

  @ResolveField(() => Library, { nullable: true, description: 'Null for all libraries.' })
  library(@Ctx() ctx: RequestContext, @Parent() { libraryCode }: Notice): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => [NoticeTemplate], {
    description: 'Its text for each transport and language.',
  })
  async templates(@Ctx() ctx: RequestContext, @Parent() { id }: Notice): Promise<NoticeTemplate[]> {
    const fetch = async (ids: number[]): Promise<Map<number, NoticeTemplate[]>> => {
      const repository = this.db.repository(ctx, NoticeTemplate);
      const found = await repository.find({ where: { noticeId: In(ids) }, order: { id: 'ASC' } });
      return groupBy(found, ({ noticeId }) => noticeId);
    };
    return (await ctx.load('notice templates', id, fetch)) ?? [];
  }

  @ResolveField(() => Boolean, {
    description: "Whether it comes with Carrel, and so can't be deleted.",
  })
  isStock(@Parent() notice: Notice): boolean {
    return isStockNotice(notice);
  }

  @ResolveField(() => Boolean, {
    description: 'Whether PRINT is its only transport, as for a slip.',
  })
  isPrintOnly(@Parent() { module, code }: Notice): boolean {
    return kindOf(module, code).isPrintOnly ?? false;
  }

  @ResolveField(() => Boolean, {
    description: 'Whether the part between two `----` lines repeats for each event.',
  })
  isDigest(@Parent() { module, code }: Notice): boolean {
    return kindOf(module, code).isDigest ?? false;
  }

  @ResolveField(() => NoticeTopic, { description: 'What it is about.' })
  topic(@Parent() { module, code }: Notice): NoticeTopic {
    return kindOf(module, code).topic;
  }

  @ResolveField(() => [NoticeField], {
    description: 'The fields that its templates most often print.',
  })
  fields(@Parent() { module, code }: Notice): GuideField[] {
    return fieldGuide(kindOf(module, code));
  }
}
