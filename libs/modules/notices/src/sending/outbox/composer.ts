import { Preferences, RequestContext, type Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import {
  cutSms,
  NoticeRenderer,
  type NoticeRequest,
  type RenderedNotice,
  SMS_SEND_MAX_CHAR,
  Transport,
} from '../../writing';
import { oneLine } from '../delivery/plain-text';
import type { Composed, Draft, Link, Written } from './draft';

type Rendering = Result<RenderedNotice>;

const MAX_SUBJECT_LENGTH = 998;

/** Writes drafts from their templates. */
@Injectable()
export class Composer {
  constructor(
    private readonly renderer: NoticeRenderer,
    private readonly preferences: Preferences,
  ) {}

  async compose(ctx: RequestContext, drafts: Draft[]): Promise<Composed[]> {
    if (drafts.length === 0) return [];
    const renderings = await this.render(ctx, drafts, ({ transport }) => transport);
    const lacking = drafts.filter(
      (draft) => standInFor(draft) && lacksTemplate(renderings.get(draft) ?? []),
    );
    for (const [draft, second] of await this.render(ctx, lacking, standInFor))
      if (!lacksTemplate(second)) renderings.set(draft, second);
    const maxSmsLength = await this.preferences.get(ctx, SMS_SEND_MAX_CHAR);
    return drafts.map((draft) => {
      const { wording } = draft.recipe;
      const written = wording
        ? { subject: oneLine(wording.subject), body: wording.body, isHtml: false, cause: null }
        : joined(renderings.get(draft) ?? []);
      if (draft.transport === Transport.SMS) written.body = cutSms(written.body, maxSmsLength);
      return Object.assign({}, draft, written);
    });
  }

  private async render(
    ctx: RequestContext,
    drafts: Draft[],
    transportOf: (draft: Draft) => Transport | null,
  ): Promise<Map<Draft, Rendering[]>> {
    if (drafts.length === 0) return new Map();
    const requests = drafts.map((draft) =>
      requestsOf(draft, transportOf(draft) ?? draft.transport),
    );
    const renderings = await this.renderer.renderAll(ctx, requests.flat());
    let next = 0;
    return new Map(
      drafts.map((draft, index) => [
        draft,
        renderings.slice(next, (next += requests[index].length)),
      ]),
    );
  }
}

/** Whose template does for a letter or a call that has none of its own. */
function standInFor({ transport, meantFor }: Draft): Transport | null {
  if (transport === Transport.EMAIL || transport === Transport.SMS) return null;
  return meantFor === Transport.SMS ? meantFor : Transport.EMAIL;
}

function lacksTemplate([first]: Rendering[]): boolean {
  return first?.ok === false && first.errors[0].code === 'NO_TEMPLATE';
}

function requestsOf(draft: Draft, transport: Transport): NoticeRequest[] {
  const { module, code, libraryCode, language, patronId, recipe, links } = draft;
  if (recipe.wording) return [];
  const values = { ...recipe.values, ...recipe.secrets };
  const loanValues = loanValuesOf(links);
  const request = { module, code, transport, libraryCode, language, patronId, values, loanValues };
  const about = ({ loanId, holdId, recallId, articleRequestId }: Link = {}): NoticeRequest => ({
    loanId,
    holdId,
    recallId,
    articleRequestId,
    ...request,
  });
  if (recipe.shape === 'ROWS') return links.map(about);
  if (recipe.shape === 'SINGLE') return [about(links[0])];
  return [{ loanIds: links.flatMap(({ loanId }) => loanId ?? []), ...request }];
}

function loanValuesOf(links: Link[]): NoticeRequest['loanValues'] {
  const explained = links.filter(({ renewalReason }) => renewalReason);
  return Object.fromEntries(
    explained.map(({ loanId, renewalReason }) => [loanId, { auto_renew_error: renewalReason }]),
  );
}

/** A digest has its first rendering's head and foot, and every rendering's row. */
function joined(renderings: Rendering[]): Written {
  const notices: RenderedNotice[] = [];
  for (const rendering of renderings) {
    if (!rendering.ok)
      return { subject: '', body: '', isHtml: false, cause: rendering.errors[0].message };
    notices.push(rendering.value);
  }
  const [first] = notices as (RenderedNotice | undefined)[];
  const rows = notices.map(({ digest, body }) => digest?.row ?? body).join('');
  return {
    subject: [...oneLine(first?.subject ?? '')].slice(0, MAX_SUBJECT_LENGTH).join(''),
    body: (first?.digest?.head ?? '') + rows + (first?.digest?.foot ?? ''),
    isHtml: first?.isHtml ?? false,
    cause: null,
  };
}
