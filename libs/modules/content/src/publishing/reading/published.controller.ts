import { LIBRARY_NAME } from '@carrel/admin';
import { AlwaysPublic, Clock, Ctx, Preferences, Public, RequestContext } from '@carrel/core';
import { Controller, Get, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { originOf, PublicAddress } from '../public-address';
import { Published } from './published';
import { rssOf } from './rss';

const FEED_ITEMS = 100;

type Parameters = Record<string, unknown>;

/** A parameter that is given twice arrives as a list. */
const textOf = (value: unknown): string | undefined =>
  [value].flat().find((it) => typeof it === 'string');

function searchOf(parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).filter((it): it is [string, string] => it[1] != null);
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

function pathOfPage(folder: string, { code, language }: Parameters): string {
  const name = encodeURIComponent(textOf(code) || '-');
  return `${folder}/${name}${searchOf({ language: textOf(language) })}`;
}

/** The feed, and the addresses that Koha gave its pages. */
@Controller()
export class PublishedController {
  constructor(
    private readonly published: Published,
    private readonly address: PublicAddress,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  @Get(['news.rss', 'cgi-bin/koha/opac-news-rss.pl'])
  @Public()
  async feed(
    @Ctx() ctx: RequestContext,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const library = textOf(request.query['library'] ?? request.query['branchcode']);
    const language = textOf(request.query['language']);
    const args = { libraryCode: library, language, offset: 0, limit: FEED_ITEMS };
    const { nodes } = await this.published.news(ctx, 'opac', args);
    const feed = {
      title: await this.preferences.get(ctx, LIBRARY_NAME),
      site: await this.address.of(ctx, originOf(request)),
      search: searchOf({ library, language }),
      zone: await this.clock.zone(ctx),
    };
    response.type('application/rss+xml').send(rssOf(nodes, feed));
  }

  @Get('cgi-bin/koha/opac-page.pl')
  @AlwaysPublic()
  opacPage(@Query() parameters: Parameters, @Res() response: Response): void {
    response.redirect(pathOfPage('/pages', parameters));
  }

  @Get('cgi-bin/koha/tools/page.pl')
  @AlwaysPublic()
  staffPage(@Query() parameters: Parameters, @Res() response: Response): void {
    response.redirect(pathOfPage('/staff/content/view', parameters));
  }
}
