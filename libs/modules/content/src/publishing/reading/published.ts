import { Libraries } from '@carrel/admin';
import { Clock, Database, Preferences, RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { ContentEntries } from '../entries/content-entries';
import { ContentEntry, type ContentText } from '../entries/content-entry.entity';
import { DEFAULT_LANGUAGE, STATUS_SQL, textIn } from '../entries/entry-rules';
import { type Audience, ContentKind, locationsFor } from '../entries/locations';
import { sanitiseContent } from '../html/sanitise';
import { People } from '../people';
import { NEWS_AUTHOR_DISPLAY, NEWS_LIBRARY_SELECT, VISITORS_LIBRARY } from '../preferences';
import type { Article, ContentBlock, LanguageArgs, News, OpacNewsArgs } from './published-types';

const MAX_BLOCKS = 1000;
export const LIBRARY_INFO = 'OpacLibraryInfo';

type Entries = SelectQueryBuilder<ContentEntry>;

/** The one way from an entry to a reader: by its dates, its location and its library. */
@Injectable()
export class Published {
  constructor(
    private readonly db: Database,
    private readonly entries: ContentEntries,
    private readonly people: People,
    private readonly libraries: Libraries,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  async news(ctx: RequestContext, audience: Audience, args: OpacNewsArgs): Promise<News> {
    const offersLibraries =
      audience === 'opac' && (await this.preferences.get(ctx, NEWS_LIBRARY_SELECT));
    const libraryCode =
      offersLibraries && args.libraryCode != null
        ? ((await this.libraries.find(ctx, args.libraryCode))?.code ?? null)
        : await this.libraryOfReader(ctx, audience);
    const query = at(libraryCode, await this.live(ctx, audience, ContentKind.NEWS));
    if (args.id != null) query.andWhere({ id: toRowId(args.id) });
    const totalCount = await query.getCount();
    const entries = args.limit ? await query.offset(args.offset).limit(args.limit).getMany() : [];
    const authors = await this.preferences.get(ctx, NEWS_AUTHOR_DISPLAY);
    const namesAuthor = authors === 'both' || authors === audience;
    const nodes = await Promise.all(entries.map((it) => this.article(ctx, it, args, namesAuthor)));
    return { nodes, totalCount, libraryCode, offersLibraries };
  }

  async page(
    ctx: RequestContext,
    audience: Audience,
    code: string,
    args: LanguageArgs,
  ): Promise<Article | null> {
    const library = await this.libraryOfReader(ctx, audience);
    const pages = at(library, await this.live(ctx, audience, ContentKind.PAGE));
    const entry = await pages.andWhere({ code }).getOne();
    return entry && this.article(ctx, entry, args, false);
  }

  /** What a library says of itself is for everyone, whichever library is theirs. */
  async blocks(
    ctx: RequestContext,
    audience: Audience,
    locations: string[],
    args: LanguageArgs,
  ): Promise<ContentBlock[]> {
    const query = await this.live(ctx, audience, ContentKind.BLOCK);
    const library = await this.libraryOfReader(ctx, audience);
    const entries = await query
      .andWhere('node.location IN (:...wanted)', { wanted: ['', ...locations] })
      .andWhere(`(${AT_LIBRARY} OR node.location = :info)`, { library, info: LIBRARY_INFO })
      .limit(MAX_BLOCKS)
      .getMany();
    return Promise.all(
      entries.map(async ({ id, location, libraryCode }) => {
        const { html, language } = await this.wording(
          ctx,
          await this.entries.textsOf(ctx, id),
          args,
        );
        return { location, libraryCode, html, language };
      }),
    );
  }

  private async live(ctx: RequestContext, audience: Audience, kind: ContentKind): Promise<Entries> {
    const direction = kind === ContentKind.NEWS ? 'DESC' : 'ASC';
    return this.db
      .repository(ctx, ContentEntry)
      .createQueryBuilder('node')
      .where({ kind })
      .andWhere('node.location IN (:...locations)', { locations: locationsFor(audience, kind) })
      .andWhere(STATUS_SQL.LIVE, { today: await this.clock.today(ctx) })
      .orderBy('ISNULL(node.position)')
      .addOrderBy('node.position')
      .addOrderBy('node.publishedOn', direction)
      .addOrderBy('node.id', direction);
  }

  /** Staff read as the library at which they work, and patrons as their home library. */
  private async libraryOfReader(ctx: RequestContext, audience: Audience): Promise<string | null> {
    if (audience === 'staff') return ctx.actor?.libraryCode ?? null;
    const patron = await this.people.byId(ctx, ctx.actor?.id);
    if (patron) return patron.libraryCode;
    const code = await this.preferences.get(ctx, VISITORS_LIBRARY);
    return code ? ((await this.libraries.find(ctx, code))?.code ?? null) : null;
  }

  private async article(
    ctx: RequestContext,
    { id, code, publishedOn, authorId }: ContentEntry,
    args: LanguageArgs,
    namesAuthor: boolean,
  ): Promise<Article> {
    const texts = await this.entries.textsOf(ctx, id);
    return {
      id,
      code,
      publishedOn,
      ...(await this.wording(ctx, texts, args)),
      translations: texts.map(({ language }) => language).filter((it) => it !== DEFAULT_LANGUAGE),
      author: namesAuthor ? ((await this.people.byId(ctx, authorId))?.name ?? null) : null,
    };
  }

  private async wording(
    ctx: RequestContext,
    texts: ContentText[],
    { language, browserLanguage }: LanguageArgs,
  ): Promise<Pick<Article, 'title' | 'html' | 'language'>> {
    const reader = texts.length > 1 ? await this.people.byId(ctx, ctx.actor?.id) : null;
    const own = reader?.language === DEFAULT_LANGUAGE ? null : reader?.language;
    // A reader who has named a language has overruled their browser.
    const text = textIn(texts, [language, own ?? (language ? null : browserLanguage)]);
    return {
      title: text?.title ?? '',
      html: sanitiseContent(text?.source ?? ''),
      language: text && text.language !== DEFAULT_LANGUAGE ? text.language : null,
    };
  }
}

const AT_LIBRARY = 'node.libraryCode IS NULL OR node.libraryCode = :library';

function at(library: string | null, entries: Entries): Entries {
  return entries.andWhere(`(${AT_LIBRARY})`, { library });
}
