import { Published, PublishingModule } from '@carrel/content';
import { AlwaysPublic, Ctx, OPAC_MAINTENANCE, Preferences, RequestContext } from '@carrel/core';
import { Controller, Get, Module, NotFoundException, Param, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { asksForPage, sendArticle, sendPage } from './single-page-app';

/** The first segments of the OPAC's routes. */
const PAGES = [
  '',
  'account',
  'cart',
  'libraries',
  'lists',
  'news',
  'pages',
  'report-a-problem',
  'search',
  'self-check',
  'sign-in',
  'tags',
  'titles',
];

/** By the `idx` of Koha's search form. */
const KOHA_INDEXES: Record<string, string> = {
  ti: 'title',
  au: 'author',
  su: 'subject',
  nb: 'isbn',
};

@Controller()
class OpacPagesController {
  constructor(
    private readonly published: Published,
    private readonly preferences: Preferences,
  ) {}

  /** Link checkers and search engines go by the status, and some read no further than the HTML. */
  @Get('pages/:code')
  @AlwaysPublic()
  async customPage(
    @Ctx() ctx: RequestContext,
    @Param('code') code: string,
    @Query('language') language: unknown,
    @Res() response: Response,
  ): Promise<void> {
    if (!ctx.may('catalogue') && (await this.preferences.get(ctx, OPAC_MAINTENANCE)))
      return sendPage(response.status(503), 'opac');
    const args = { language: typeof language === 'string' ? language : null };
    const page = await this.published.page(ctx, 'opac', code, args);
    return page ? sendArticle(response, page) : sendPage(response.status(404), 'opac');
  }

  // Koha's addresses live on in bookmarks, reading lists and the forms of other sites.

  @Get('cgi-bin/koha/opac-detail.pl')
  @AlwaysPublic()
  kohaRecord(@Query('biblionumber') id: unknown, @Res() response: Response): void {
    response.redirect(`/titles/${parseInt(String(id)) || 0}`);
  }

  @Get('cgi-bin/koha/opac-search.pl')
  @AlwaysPublic()
  kohaSearch(
    @Query() { q = '', idx = '' }: Record<string, unknown>,
    @Res() response: Response,
  ): void {
    const search = new URLSearchParams({ q: [q].flat().join(' ') });
    const index = String(idx).slice(0, 2);
    if (Object.hasOwn(KOHA_INDEXES, index)) search.set('index', KOHA_INDEXES[index]);
    response.redirect(`/search?${search}`);
  }

  @Get('cgi-bin/koha/opac-main.pl')
  @AlwaysPublic()
  kohaHome(@Res() response: Response): void {
    response.redirect('/');
  }

  @Get('cgi-bin/koha/opac-user.pl')
  @AlwaysPublic()
  kohaAccount(@Res() response: Response): void {
    response.redirect('/account');
  }

  @Get('{*path}')
  @AlwaysPublic()
  page(@Req() request: Request, @Res() response: Response): void {
    const isKnown = PAGES.includes(request.path.split('/')[1]);
    const isBrowser = request.headers.accept?.includes('text/html');
    if (!asksForPage(request) || !(isKnown || isBrowser)) throw new NotFoundException();
    sendPage(response.status(isKnown ? 200 : 404), 'opac');
  }
}

/** Answers whatever address no other route took, so it is the last module. */
@Module({ imports: [PublishingModule], controllers: [OpacPagesController] })
export class OpacPagesModule {}
