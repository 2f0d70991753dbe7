import { Database, groupBy, Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import {
  ITIVA_PHONE_NOTIFICATION,
  PHONE_NOTIFICATION,
  SMS_SEND_DRIVER,
  TRANSLATE_NOTICES,
} from '../preferences';
import { applicableTemplate, DEFAULT_LANGUAGE } from './fallback';
import { canonicalCode, canonicalTransport, kindOf, moduleOfEvent } from './notice-kinds';
import type { NoticeTemplate } from './template.entity';
import { Transport } from './transport';

export interface TemplateKey {
  module: string;
  code: string;
  transport: Transport;
  libraryCode: string | null;
  language: string | null;
}

export interface NoticeCode {
  code: string;
  /** That of all libraries, if there is one. */
  name: string;
  /** Those for which any library has a template. */
  transports: Transport[];
  /** Whether one of Carrel's own events fires it. The others are for overdue triggers. */
  isEventCode: boolean;
}

type ScopedTemplate = NoticeTemplate & { module: string; code: string; libraryCode: string | null };

const WITH_TEMPLATES = 'notice JOIN notice_template template ON notice_id = notice.id';

/** Says which templates there are, and which of them applies. */
@Injectable()
export class NoticeCatalogue {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
  ) {}

  /** For each key, the template that applies, or null. */
  async applicable(ctx: RequestContext, keys: TemplateKey[]): Promise<(NoticeTemplate | null)[]> {
    if (keys.length === 0) return [];
    const translates = await this.preferences.get(ctx, TRANSLATE_NOTICES);
    const rows = await this.db.query<ScopedTemplate>(
      ctx,
      `SELECT template.id, notice_id AS noticeId, module, code, library_code AS libraryCode, language,
         transport, version, syntax, is_html AS isHtml, subject, body
       FROM ${WITH_TEMPLATES} WHERE code IN (?)`,
      [[...new Set(keys.map(({ code }) => canonicalCode(code)))]],
    );
    const candidates = groupBy(
      rows.map((row) => ({ ...row, isHtml: Boolean(row.isHtml) })),
      ({ module, code, transport }) => `${module} ${code} ${transport}`,
    );
    return keys.map(({ module, code, transport, libraryCode, language }) => {
      const key = `${module} ${canonicalCode(code)} ${canonicalTransport(kindOf(module, code), transport)}`;
      return applicableTemplate(candidates.get(key) ?? [], {
        libraryCode,
        language: (translates && language) || DEFAULT_LANGUAGE,
      });
    });
  }

  /** The codes of a module that have a template. With a library, only those that it can use. */
  async codes(
    ctx: RequestContext,
    module: string,
    libraryCode?: string | null,
  ): Promise<NoticeCode[]> {
    const rows = await this.db.query<{ code: string; name: string; transport: Transport }>(
      ctx,
      `SELECT code, name, transport FROM ${WITH_TEMPLATES}
       WHERE module = ? AND (? OR library_code IS NULL OR library_code = ?) ORDER BY code, scope`,
      [module, !libraryCode, libraryCode ?? null],
    );
    return [...groupBy(rows, ({ code }) => code)].map(([code, forms]) => ({
      code,
      name: forms[0].name,
      transports: Object.values(Transport).filter((each) =>
        forms.some(({ transport }) => transport === each),
      ),
      isEventCode: moduleOfEvent(code) === module,
    }));
  }

  /** E-mail and print, and those that the preferences switch on. */
  async enabledTransports(ctx: RequestContext): Promise<Transport[]> {
    const isOn: Record<Transport, boolean> = {
      EMAIL: true,
      SMS: (await this.preferences.get(ctx, SMS_SEND_DRIVER)) !== '',
      PRINT: true,
      PHONE: await this.preferences.get(ctx, PHONE_NOTIFICATION),
      ITIVA: await this.preferences.get(ctx, ITIVA_PHONE_NOTIFICATION),
    };
    return Object.values(Transport).filter((transport) => isOn[transport]);
  }
}
