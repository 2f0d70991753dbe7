import { Clock, Database, RequestContext } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ACQUISITION_STOCK } from '../../acquisitions/acquisition-stock';
import { COMMUNITY_STOCK } from '../../community/community-stock';
import { CONCERN_STOCK } from '../../concerns/concern-stock';
import { DISCHARGE_STOCK } from '../../discharges/discharge-stock';
import { TWO_FACTOR_STOCK } from '../../two-factor/two-factor-stock';
import { REQUEST_STOCK } from '../../requests/request-stock';
import { DEFAULT_LANGUAGE } from '../templates/fallback';
import { usualModuleOf } from '../templates/notice-kinds';
import type { Notice } from '../templates/notice.entity';
import type { NoticeTemplate, TemplateText } from '../templates/template.entity';
import type { Transport } from '../templates/transport';
import { ACCOUNT_NOTICES } from './account-notices';
import { LOAN_NOTICES } from './loan-notices';
import { OVERDUE_NOTICES } from './overdue-notices';
import { PATRON_NOTICES } from './patron-notices';
import { SELF_SERVICE_NOTICES } from './self-service-notices';
import { SLIPS } from './slips';
import type { StockNotice } from './stock-parts';

export const STOCK = new Map(
  Object.entries({
    ...LOAN_NOTICES,
    ...OVERDUE_NOTICES,
    ...PATRON_NOTICES,
    ...SELF_SERVICE_NOTICES,
    ...TWO_FACTOR_STOCK,
    ...DISCHARGE_STOCK,
    ...CONCERN_STOCK,
    ...SLIPS,
    ...REQUEST_STOCK,
    ...ACCOUNT_NOTICES,
    ...ACQUISITION_STOCK,
    ...COMMUNITY_STOCK,
  }),
);

function stockOf({ module, code }: Notice): StockNotice | undefined {
  return module === usualModuleOf(code) ? STOCK.get(code) : undefined;
}

/** The text to which a template can be reset, also in a library's own copy. */
export function stockText(notice: Notice, transport: Transport): TemplateText | null {
  return stockOf(notice)?.templates[transport] ?? null;
}

export function isStockNotice(notice: Notice): boolean {
  return notice.libraryCode === null && stockOf(notice) !== undefined;
}

/** The last resort of an event, which is why it can't be deleted. */
export function isStockTemplate(notice: Notice, { language, transport }: NoticeTemplate): boolean {
  return isStockNotice(notice) && language === DEFAULT_LANGUAGE && !!stockText(notice, transport);
}

/** Adds at each start the stock templates that the library lacks, and touches none that it has. */
@Injectable()
export class StockNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async onModuleInit(): Promise<void> {
    const ctx = RequestContext.unrestricted();
    const present = await this.db.query<{ form: string }>(
      ctx,
      `SELECT CONCAT_WS(' ', module, code, transport) AS form
       FROM notice JOIN notice_template ON notice_id = notice.id WHERE scope = '' AND language = ?`,
      [DEFAULT_LANGUAGE],
    );
    const forms = new Set(present.map(({ form }) => form));
    const missing = [...STOCK].flatMap(([code, { name, templates }]) =>
      Object.entries(templates)
        .map(([transport, text]) => ({ module: usualModuleOf(code), code, name, transport, text }))
        .filter(({ module, transport }) => !forms.has(`${module} ${code} ${transport}`)),
    );
    if (missing.length > 0) await this.db.transaction(ctx, (tx) => this.add(tx, missing));
  }

  // Another process may be starting too, so each statement passes over what is there.
  private async add(
    tx: RequestContext,
    forms: { module: string; code: string; name: string; transport: string; text: TemplateText }[],
  ): Promise<void> {
    const now = this.clock.now();
    const notices = new Map(
      forms.map(({ module, code, name }) => [code, [module, code, '', name, now]]),
    );
    await this.db.execute(
      tx,
      'INSERT IGNORE INTO notice (module, code, scope, name, updated_at) VALUES ?',
      [[...notices.values()]],
    );
    const rows = await this.db.query<Notice>(
      tx,
      "SELECT id, module, code FROM notice WHERE scope = ''",
    );
    const templates = forms.map(({ module, code, transport, text }) => [
      rows.find((row) => row.module === module && row.code === code)?.id,
      ...[DEFAULT_LANGUAGE, transport, 1, text.syntax, text.isHtml, text.subject, text.body],
    ]);
    await this.db.execute(
      tx,
      `INSERT IGNORE INTO notice_template (notice_id, language, transport, version, syntax, is_html, subject, body)
       VALUES ?`,
      [templates],
    );
    await this.db.execute(
      tx,
      `INSERT IGNORE INTO notice_template_version
         (template_id, version, syntax, is_html, subject, body, note, saved_by, saved_at)
       SELECT id, version, syntax, is_html, subject, body, 'Stock text', 'Carrel', ? FROM notice_template`,
      [now],
    );
  }
}
