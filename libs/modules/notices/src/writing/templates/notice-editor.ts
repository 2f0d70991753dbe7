import { Libraries } from '@carrel/admin';
import {
  AuditLog,
  type Changes,
  changesTo,
  Clock,
  Database,
  normaliseText,
  ok,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  reversed,
  sqlErrorCode,
  type Transaction,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NOTICES_LOG } from '../preferences';
import { isStockNotice } from '../stock/stock-notices';
import { canonicalCode, kindOf, moduleOfEvent } from './notice-kinds';
import { Notice } from './notice.entity';
import { moduleErrors, nameErrors, noticeCodeErrors } from './template-rules';
import { TemplateStore } from './template-store';
import { Transport } from './transport';

export interface NewNotice {
  module: string;
  code: string;
  name: string;
  libraryCode?: string | null;
}

const fieldsOf = ({ module, code, libraryCode, name }: Notice): Changes =>
  changesTo({}, { module, code, libraryCode, name });

@Injectable()
export class NoticeEditor {
  constructor(
    private readonly db: Database,
    private readonly store: TemplateStore,
    private readonly libraries: Libraries,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  create(ctx: RequestContext, values: NewNotice): Promise<Result<Notice>> {
    return this.db.transaction(ctx, async (tx) => {
      const [code, name] = [canonicalCode(values.code), normaliseText(values.name)];
      const { module } = values;
      const library = await this.libraries.find(tx, values.libraryCode ?? null);
      const errors = [...moduleErrors(module), ...noticeCodeErrors(code), ...nameErrors(name)];
      if (values.libraryCode && !library) {
        errors.push(userError('NOT_FOUND', 'There is no such library.', 'libraryCode'));
      }
      if ((moduleOfEvent(code) ?? module) !== module) {
        const message = `${code} is looked for under the module "${moduleOfEvent(code)}", and would never be sent from another.`;
        errors.push(userError('INVALID', message, 'module'));
      }
      if (errors.length > 0) return refuseAll(errors);
      const notice = this.db.repository(tx, Notice).create({
        module,
        code,
        name,
        libraryCode: library?.code ?? null,
        scope: library?.code ?? '',
        updatedAt: this.clock.now(),
      });
      try {
        await this.db.repository(tx, Notice).insert(notice);
      } catch (error) {
        if (sqlErrorCode(error) !== 'ER_DUP_ENTRY') throw error;
        return refuse(
          'TAKEN',
          `There is a ${code} for ${library?.name ?? 'all libraries'} already.`,
          'code',
        );
      }
      await this.log(tx, 'CREATE', notice, fieldsOf(notice));
      return ok(notice);
    });
  }

  rename(ctx: RequestContext, id: number, given: string): Promise<Result<Notice>> {
    return this.edit(ctx, id, async (tx, notice) => {
      const name = normaliseText(given);
      const errors = nameErrors(name);
      if (errors.length > 0) return refuseAll(errors);
      if (name === notice.name) return ok(notice);
      const values = { name, updatedAt: this.clock.now() };
      await this.db.repository(tx, Notice).update(id, values);
      await this.log(tx, 'MODIFY', notice, changesTo(notice, { name }));
      return ok({ ...notice, ...values });
    });
  }

  /** With all its templates, to another library or under another code. It replaces nothing. */
  copy(
    ctx: RequestContext,
    id: number,
    target: { libraryCode?: string | null; code?: string | null; name?: string | null },
  ): Promise<Result<Notice>> {
    return this.edit(ctx, id, async (tx, source) => {
      const made = await this.create(tx, {
        module: source.module,
        code: target.code ?? source.code,
        name: target.name ?? source.name,
        libraryCode: target.libraryCode,
      });
      if (!made.ok) return made;
      const from = (await this.libraries.find(tx, source.libraryCode))?.name ?? 'all libraries';
      const note = `Copied from ${source.code} for ${from}`;
      const { isPrintOnly } = kindOf(source.module, made.value.code);
      for (const { language, transport, ...text } of await this.store.templatesOf(tx, source)) {
        if (isPrintOnly && transport !== Transport.PRINT) continue;
        await this.store.write(tx, made.value, { language, transport }, text, note);
      }
      return made;
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.edit(ctx, id, async (tx, notice) => {
      if (isStockNotice(notice)) {
        return refuse('STOCK', "A stock notice can't be deleted. It can be edited, or reset.");
      }
      for (const template of await this.store.templatesOf(tx, notice))
        await this.store.remove(tx, notice, template);
      await this.db.repository(tx, Notice).delete(id);
      await this.log(tx, 'DELETE', notice, reversed(fieldsOf(notice)));
      return ok();
    });
  }

  private edit<T>(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, notice: Notice) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const notice = await this.store.lock(tx, id);
      return notice ? work(tx, notice) : refuse('NOT_FOUND', 'There is no such notice.');
    });
  }

  private log(tx: Transaction, action: string, { id }: Notice, changes: Changes): Promise<void> {
    return this.audit.record(tx, NOTICES_LOG, [
      { action, subjectType: 'notice', subjectId: id, changes },
    ]);
  }
}
