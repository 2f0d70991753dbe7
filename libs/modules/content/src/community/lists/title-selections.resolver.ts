import { type CatalogRecord, Title } from '@carrel/catalog';
import {
  Ctx,
  InputArg,
  type ListArgs,
  type Page,
  pageOf,
  Payload,
  Public,
  RequestContext,
  SignedIn,
  Staff,
  toEmptyPayload,
} from '@carrel/core';
import { Args, Mutation, Query, Resolver } from '@nestjs/graphql';
import { DownloadFormat, DownloadFormats } from '../downloads/download-formats';
import { TitleMail, TitleMailInput } from './title-mail';
import { SELECTED_RECORD_LIST, TitleSelection, TitleSelections } from './title-selections';

const SelectedTitlePage = pageOf('SelectedTitlePage', Title);

const SelectionArg = (): ParameterDecorator =>
  Args('selection', { type: () => TitleSelection, description: 'Which titles.' });

@Resolver()
export class TitleSelectionsResolver {
  constructor(
    private readonly selections: TitleSelections,
    private readonly formats: DownloadFormats,
    private readonly mail: TitleMail,
  ) {}

  @Query(() => SelectedTitlePage, {
    description: 'The titles in a cart or on a list, less the suppressed.',
  })
  @Public()
  selectedTitles(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: TitleSelection,
    @Args({ type: () => SELECTED_RECORD_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Title>> {
    return this.selections.page(ctx, selection, 'public', args);
  }

  @Query(() => SELECTED_RECORD_LIST.pageType, {
    description: 'The records in a cart or on a list.',
  })
  @Staff()
  selectedRecords(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: TitleSelection,
    @Args({ type: () => SELECTED_RECORD_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CatalogRecord>> {
    return this.selections.page(ctx, selection, 'staff', args);
  }

  @Query(() => [DownloadFormat], {
    description: 'The formats in which anyone can download a cart or a list.',
  })
  @Public()
  titleDownloadFormats(@Ctx() ctx: RequestContext): Promise<DownloadFormat[]> {
    return this.formats.offeredTo(ctx, 'public');
  }

  @Query(() => [DownloadFormat], {
    description: 'The formats in which staff can download a cart or a list.',
  })
  @Staff()
  recordDownloadFormats(@Ctx() ctx: RequestContext): Promise<DownloadFormat[]> {
    return this.formats.offeredTo(ctx, 'staff');
  }

  @Mutation(() => Payload, {
    description:
      'E-mails a cart or a list of up to 200 titles, as the public sees them, with a MARC file.',
  })
  @SignedIn()
  async titlesEmail(
    @Ctx() ctx: RequestContext,
    @SelectionArg() selection: TitleSelection,
    @InputArg() input: TitleMailInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.mail.send(ctx, selection, input));
  }
}
