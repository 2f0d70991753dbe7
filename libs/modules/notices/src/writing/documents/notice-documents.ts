import { Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NOTICE_CSS, SLIP_CSS } from '../preferences';
import { emailDocument, type NoticeBody, printableDocument } from './html-document';

/** The way out for rendered HTML, which is sanitised here and not before: a digest's parts are no whole. */
@Injectable()
export class NoticeDocuments {
  constructor(private readonly preferences: Preferences) {}

  /** One safe HTML document with a page for each body, under NoticeCSS or SlipCSS. */
  async printable(
    ctx: RequestContext,
    bodies: NoticeBody[],
    { title, isSlip = false }: { title: string; isSlip?: boolean },
  ): Promise<string> {
    const css = await this.preferences.get(ctx, isSlip ? SLIP_CSS : NOTICE_CSS);
    return printableDocument(bodies, { title, css, isSlip });
  }

  /** The HTML part of an e-mail, under NoticeCSS. */
  async email(ctx: RequestContext, html: string): Promise<string> {
    return emailDocument(html, await this.preferences.get(ctx, NOTICE_CSS));
  }
}
