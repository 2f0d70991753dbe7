import {
  Database,
  ok,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { isStockTemplate, stockText } from '../stock/stock-notices';
import { languageKey } from './fallback';
import { canonicalTransport, kindOf } from './notice-kinds';
import type { Notice } from './notice.entity';
import { languageErrors, templateErrors, tidiedLanguage, tidiedText } from './template-rules';
import { TemplateStore } from './template-store';
import { NoticeTemplate, NoticeTemplateVersion, type TemplateText } from './template.entity';
import type { Transport } from './transport';

export interface TemplateDraft extends TemplateText {
  transport: Transport;
  language?: string | null;
  /** The version that was edited. Null for a new template. */
  baseVersion?: number | null;
}

@Injectable()
export class TemplateEditor {
  constructor(
    private readonly db: Database,
    private readonly store: TemplateStore,
  ) {}

  save(
    ctx: RequestContext,
    noticeId: number,
    draft: TemplateDraft,
  ): Promise<Result<NoticeTemplate>> {
    return this.db.transaction(ctx, async (tx) => {
      const notice = await this.store.lock(tx, noticeId);
      if (!notice) return refuse('NOT_FOUND', 'There is no such notice.');
      const transport = canonicalTransport(kindOf(notice.module, notice.code), draft.transport);
      const [language, text] = [tidiedLanguage(draft.language), tidiedText(draft)];
      const errors = [...languageErrors(language), ...templateErrors(text, transport)];
      if (errors.length > 0) return refuseAll(errors);
      const present = (await this.store.templatesOf(tx, notice)).find(
        (each) =>
          each.transport === transport && languageKey(each.language) === languageKey(language),
      );
      if (present && present.version !== draft.baseVersion) return this.conflict(tx, present);
      return ok(await this.store.write(tx, notice, present ?? { language, transport }, text));
    });
  }

  /** The old text becomes a new version, so nothing is lost. */
  restore(ctx: RequestContext, id: number, version: number): Promise<Result<NoticeTemplate>> {
    return this.edit(ctx, id, async (tx, notice, template) => {
      const old = await this.db
        .repository(tx, NoticeTemplateVersion)
        .findOneBy({ templateId: id, version });
      if (!old) return refuse('NOT_FOUND', `This template has no version ${version}.`, 'version');
      return ok(
        await this.store.write(tx, notice, template, old, `Restored from version ${version}`),
      );
    });
  }

  reset(ctx: RequestContext, id: number): Promise<Result<NoticeTemplate>> {
    return this.edit(ctx, id, async (tx, notice, template) => {
      const stock = stockText(notice, template.transport);
      if (!stock) return refuse('NO_STOCK', 'Carrel has no stock text for this template.');
      return ok(await this.store.write(tx, notice, template, stock, 'Reset to the stock text'));
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.edit(ctx, id, async (tx, notice, template) => {
      if (isStockTemplate(notice, template)) {
        return refuse('STOCK', "A stock template can't be deleted. It can be edited, or reset.");
      }
      await this.store.remove(tx, notice, template);
      return ok();
    });
  }

  private edit<T>(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, notice: Notice, template: NoticeTemplate) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const templates = this.db.repository(tx, NoticeTemplate);
      const notice = await this.store.lock(tx, (await templates.findOneBy({ id }))?.noticeId ?? 0);
      // Read again, now that nobody else can change it.
      const template = notice && (await templates.findOneBy({ id }));
      return notice && template
        ? work(tx, notice, template)
        : refuse('NOT_FOUND', 'There is no such template.');
    });
  }

  private async conflict(tx: Transaction, { id, version }: NoticeTemplate): Promise<Result<never>> {
    const { savedBy } = await this.db
      .repository(tx, NoticeTemplateVersion)
      .findOneByOrFail({ templateId: id, version });
    const message = `${savedBy} has saved version ${version} since this text was opened, so it was not saved.`;
    return refuse('CONFLICT', message, 'baseVersion');
  }
}
