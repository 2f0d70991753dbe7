import {
  Ctx,
  Database,
  IdArg,
  indexBy,
  isSameValue,
  List,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  Requires,
  SortDirection,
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
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { isStockTemplate, stockText } from '../stock/stock-notices';
import { NoticeCatalogue, type TemplateKey } from './notice-catalogue';
import { Notice } from './notice.entity';
import { type TemplateDraft, TemplateEditor } from './template-editor';
import { NoticeTemplate, NoticeTemplateVersion, textOf } from './template.entity';
import { Transport } from './transport';

const VERSION_LIST = new List<NoticeTemplateVersion>({
  name: 'NoticeTemplateVersion',
  node: NoticeTemplateVersion,
  key: 'id',
  sorts: { VERSION: ['version'] },
  defaultDirection: SortDirection.DESC,
  searches: ['subject', 'body'],
});

@InputType({ isAbstract: true })
export class TemplateTextInput extends PickType(
  NoticeTemplate,
  ['transport', 'syntax', 'isHtml', 'subject', 'body'],
  InputType,
) {}

@InputType({ description: "A template's whole text, and which of the notice's templates it is." })
class NoticeTemplateInput extends TemplateTextInput implements TemplateDraft {
  @Field(() => String, {
    nullable: true,
    description: 'A code such as fr-CA. The default, unless given.',
  })
  language?: string | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'The version that was edited, or null for a new template. If there is a later one, the save is refused with CONFLICT.',
  })
  baseVersion?: number | null;
}

@InputType({ description: 'The case for which a template is wanted.' })
class NoticeCaseInput implements TemplateKey {
  @Field({ description: "The notice's module." })
  module!: string;

  @Field({ description: "The notice's code." })
  code!: string;

  @Field(() => Transport, { description: 'The way in which it is sent.' })
  transport!: Transport;

  @Field(() => String, { nullable: true, description: 'The library that sends it.' })
  libraryCode!: string | null;

  @Field(() => String, { nullable: true, description: "The patron's language." })
  language!: string | null;
}

@ObjectType({ description: 'The answer of a mutation on a template.' })
class NoticeTemplatePayload extends Payload {
  @Field(() => NoticeTemplate, { nullable: true, description: 'Null if refused.' })
  template!: NoticeTemplate | null;
}

@Resolver(() => NoticeTemplate)
export class TemplatesResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly catalogue: NoticeCatalogue,
    private readonly editor: TemplateEditor,
  ) {}

  @Query(() => NoticeTemplate, {
    nullable: true,
    description:
      "The template that applies: the library's own in the language, that of all libraries in the language, then the same two in the default language.",
  })
  @Requires('tools.edit_notices')
  async applicableNoticeTemplate(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'The case.' }) input: NoticeCaseInput,
  ): Promise<NoticeTemplate | null> {
    return (await this.catalogue.applicable(ctx, [input]))[0];
  }

  @Query(() => VERSION_LIST.pageType, { description: "A template's versions, newest first." })
  @Requires('tools.edit_notices')
  noticeTemplateVersions(
    @Ctx() ctx: RequestContext,
    @IdArg('templateId', 'Which template.') templateId: number,
    @Args({ type: () => VERSION_LIST.argsType }) args: ListArgs,
  ): Promise<Page<NoticeTemplateVersion>> {
    return this.lists.page(ctx, VERSION_LIST, args, (query) => query.where({ templateId }));
  }

  @Mutation(() => NoticeTemplatePayload, {
    description: "Saves a notice's text for one transport and language, as a new version.",
  })
  @Requires('tools.edit_notices')
  async noticeTemplateSave(
    @Ctx() ctx: RequestContext,
    @IdArg('noticeId', 'Which notice.') noticeId: number,
    @Args('input', { description: 'The template.' }) input: NoticeTemplateInput,
  ): Promise<NoticeTemplatePayload> {
    return toPayload('template', await this.editor.save(ctx, noticeId, input));
  }

  @Mutation(() => NoticeTemplatePayload, {
    description: "Saves an old version's text as a new version.",
  })
  @Requires('tools.edit_notices')
  async noticeTemplateRestore(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('version', { type: () => Int, description: 'Which version.' }) version: number,
  ): Promise<NoticeTemplatePayload> {
    return toPayload('template', await this.editor.restore(ctx, id, version));
  }

  @Mutation(() => NoticeTemplatePayload, {
    description: "Saves Carrel's stock text as a new version.",
  })
  @Requires('tools.edit_notices')
  async noticeTemplateReset(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<NoticeTemplatePayload> {
    return toPayload('template', await this.editor.reset(ctx, id));
  }

  @Mutation(() => Payload, {
    description: 'Deletes a template with its versions, unless it is a stock one.',
  })
  @Requires('tools.edit_notices')
  async noticeTemplateDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.editor.delete(ctx, id));
  }

  @ResolveField(() => Notice, { description: 'The notice that it belongs to.' })
  async notice(
    @Ctx() ctx: RequestContext,
    @Parent() { noticeId }: NoticeTemplate,
  ): Promise<Notice> {
    const fetch = async (ids: number[]): Promise<Map<number, Notice>> =>
      indexBy(await this.db.find(ctx, Notice, ids), ({ id }) => id);
    return (await ctx.load('notices', noticeId, fetch)) as Notice;
  }

  @ResolveField(() => Boolean, {
    description: "Whether it comes with Carrel, and so can't be deleted.",
  })
  async isStock(@Ctx() ctx: RequestContext, @Parent() template: NoticeTemplate): Promise<boolean> {
    return isStockTemplate(await this.notice(ctx, template), template);
  }

  @ResolveField(() => Boolean, {
    description: 'Whether there is a stock text, and this differs from it.',
  })
  async canReset(@Ctx() ctx: RequestContext, @Parent() template: NoticeTemplate): Promise<boolean> {
    const stock = stockText(await this.notice(ctx, template), template.transport);
    return stock !== null && !isSameValue(textOf(stock), textOf(template));
  }
}
