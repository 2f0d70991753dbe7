import { ok, Preferences, refuse, RequestContext, type Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type Reading, TemplateEnvironments } from '../data/environment';
import { loadSubjects, noticeData } from '../data/notice-data';
import { SMS_SEND_MAX_CHAR } from '../preferences';
import { NoticeCatalogue } from '../templates/notice-catalogue';
import { kindOf } from '../templates/notice-kinds';
import type { TemplateText } from '../templates/template.entity';
import { cutSms, Transport, TRANSPORT_WORDS } from '../templates/transport';
import { CompiledNotice, describeProblem, type Outcome } from './compiled-notice';
import type { NoticeRequest, RenderedNotice } from './notice-request';

interface Prepared extends Reading {
  maxSmsLength: number;
}

/** Turns requests into text. It changes nothing and sends nothing. */
@Injectable()
export class NoticeRenderer {
  constructor(
    private readonly catalogue: NoticeCatalogue,
    private readonly environments: TemplateEnvironments,
    private readonly preferences: Preferences,
  ) {}

  /**
   * One result for each request, in order, from as many statements for thousands as for one. A
   * request is refused with NO_TEMPLATE, BROKEN_TEMPLATE or, if its subject has gone, NOT_FOUND.
   */
  async renderAll(
    ctx: RequestContext,
    requests: NoticeRequest[],
  ): Promise<Result<RenderedNotice>[]> {
    const templates = await this.catalogue.applicable(ctx, requests);
    const used = [...new Set(templates)].filter((template) => template !== null);
    if (used.length === 0) return requests.map(noTemplate);
    const compiled = new Map(used.map((template) => [template, new CompiledNotice(template)]));
    const prepared = await this.prepare(ctx, [...compiled.values()], requests);
    return requests.map((request, index) => {
      const template = templates[index];
      const notice = template && compiled.get(template);
      if (!template || !notice) return noTemplate(request);
      const outcome = outcomeOf(notice, request, prepared);
      if (!outcome.ok) return outcome;
      const { notice: rendered, errors } = outcome.value;
      if (rendered) return ok({ templateId: template.id, ...rendered });
      const name = `The ${TRANSPORT_WORDS[template.transport]} template of ${request.code}`;
      return refuse('BROKEN_TEMPLATE', `${name} has an error. ${describeProblem(errors[0])}`);
    });
  }

  /** Renders text that need not have been saved, and keeps its errors and warnings. */
  async renderDraft(
    ctx: RequestContext,
    text: TemplateText,
    request: NoticeRequest,
  ): Promise<Result<Outcome>> {
    const notice = new CompiledNotice(text);
    return outcomeOf(notice, request, await this.prepare(ctx, [notice], [request]));
  }

  private async prepare(
    ctx: RequestContext,
    notices: CompiledNotice[],
    requests: NoticeRequest[],
  ): Promise<Prepared> {
    const reading = await this.environments.open(
      ctx,
      new Set(notices.flatMap(({ names }) => names)),
    );
    await loadSubjects(reading.reader, requests);
    return { ...reading, maxSmsLength: await this.preferences.get(ctx, SMS_SEND_MAX_CHAR) };
  }
}

function noTemplate({ code, transport }: NoticeRequest): Result<never> {
  return refuse('NO_TEMPLATE', `${code} has no ${TRANSPORT_WORDS[transport]} template.`);
}

function outcomeOf(
  notice: CompiledNotice,
  request: NoticeRequest,
  prepared: Prepared,
): Result<Outcome> {
  const data = noticeData(request, prepared);
  if (!data.ok) return data;
  const { isDigest = false } = kindOf(request.module, request.code);
  const outcome = notice.render(data.value, prepared.environment, isDigest);
  if (request.transport === Transport.SMS && outcome.notice) {
    const whole = outcome.notice.body;
    outcome.notice.body = cutSms(whole, prepared.maxSmsLength);
    if (outcome.notice.body !== whole) {
      const message = `The text is cut to ${prepared.maxSmsLength} characters, as SMSSendMaxChar says.`;
      outcome.warnings.push({ part: 'body', line: null, message });
    }
  }
  return ok(outcome);
}
