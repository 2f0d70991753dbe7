import { Database, ok, refuseAll, RequestContext, type Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NoticeDocuments } from '../documents/notice-documents';
import { sanitiseNoticeHtml } from '../documents/sanitise';
import type { NoticeProblem } from '../rendering/compiled-notice';
import { NoticeRenderer } from '../rendering/notice-renderer';
import type { NoticeSubject } from '../rendering/notice-request';
import {
  canonicalCode,
  canonicalTransport,
  kindOf,
  usualModuleOf,
} from '../templates/notice-kinds';
import {
  limitErrors,
  moduleErrors,
  noticeCodeErrors,
  tidiedText,
} from '../templates/template-rules';
import type { TemplateText } from '../templates/template.entity';
import type { Transport } from '../templates/transport';
import { type PreviewChoice, PreviewSubjects } from './preview-subjects';
import { templateWarnings } from './template-warnings';

export interface PreviewRequest extends TemplateText, PreviewChoice {
  /** That of the code, unless given. */
  module?: string | null;
  code: string;
  transport: Transport;
}

export interface Preview {
  /** Null, like the body and the document, if there are errors. */
  subject: string | null;
  /** Sanitised, if it is HTML. */
  body: string | null;
  document: string | null;
  errors: NoticeProblem[];
  warnings: NoticeProblem[];
  /** That one of the warnings which says what data was lacking, and is no fault of the template. */
  lack?: string;
  /** Whose data it shows, in a sentence. */
  basis: string;
}

/** Shows what a template would say. It sends nothing and changes nothing. */
@Injectable()
export class NoticePreviews {
  constructor(
    private readonly db: Database,
    private readonly subjects: PreviewSubjects,
    private readonly renderer: NoticeRenderer,
    private readonly documents: NoticeDocuments,
  ) {}

  async preview(ctx: RequestContext, request: PreviewRequest): Promise<Result<Preview>> {
    const code = canonicalCode(request.code);
    const module = request.module ?? (await this.moduleOf(ctx, code));
    const kind = kindOf(module, code);
    const [text, transport] = [tidiedText(request), canonicalTransport(kind, request.transport)];
    const errors = [
      ...moduleErrors(module),
      ...noticeCodeErrors(code),
      ...limitErrors(text, transport),
    ];
    if (errors.length > 0) return refuseAll(errors);
    const sample = await this.subjects.choose(ctx, kind, request);
    if (!sample.ok) return sample;
    const { subject, note, lack } = sample.value;
    const libraryCode =
      request.libraryCode ?? (kind.isSlip ? ctx.actor?.libraryCode : null) ?? null;
    const key = { module, code, transport, libraryCode, language: null };
    const outcome = await this.renderer.renderDraft(ctx, text, { ...key, ...subject });
    if (!outcome.ok) return outcome;
    const { notice, warnings } = outcome.value;
    if (lack) warnings.push({ part: 'body', line: null, message: lack });
    const page = { title: notice?.subject || code, isSlip: kind.isSlip };
    return ok({
      subject: notice?.subject ?? null,
      body: notice && (notice.isHtml ? sanitiseNoticeHtml(notice.body) : notice.body),
      document: notice && (await this.documents.printable(ctx, [notice], page)),
      errors: outcome.value.errors,
      warnings: [...warnings, ...templateWarnings(text, transport)],
      lack,
      basis: [await this.basisOf(ctx, subject), note].filter(Boolean).join(' '),
    });
  }

  private async moduleOf(ctx: RequestContext, code: string): Promise<string> {
    const sql = 'SELECT module FROM notice WHERE code = ? ORDER BY id LIMIT 1';
    const [stored] = await this.db.query<{ module: string }>(ctx, sql, [code]);
    return stored?.module ?? usualModuleOf(code);
  }

  private async basisOf(
    ctx: RequestContext,
    { patronId, itemId, loanId }: NoticeSubject,
  ): Promise<string> {
    const [{ patron, item }] = await this.db.query<{ patron: string | null; item: string | null }>(
      ctx,
      `SELECT
         (SELECT CONCAT_WS(' ', first_name, surname, CONCAT('(card ', card_number, ')')) FROM patron WHERE id = ?) AS patron,
         (SELECT CONCAT('item ', barcode) FROM item WHERE id = COALESCE(?, (SELECT item_id FROM loan WHERE id = ?))) AS item`,
      [patronId ?? null, itemId ?? null, loanId ?? null],
    );
    return patron || item ? `Shown for ${[patron, item].filter(Boolean).join(' and ')}.` : '';
  }
}
