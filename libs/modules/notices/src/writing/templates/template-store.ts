import {
  AuditLog,
  type Changes,
  changesTo,
  Clock,
  Database,
  isEmpty,
  reversed,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NOTICES_LOG } from '../preferences';
import { Notice } from './notice.entity';
import {
  NoticeTemplate,
  NoticeTemplateVersion,
  type TemplateText,
  textOf,
} from './template.entity';

/** A template that is there, or the place for a new one. */
export type TemplatePlace = NoticeTemplate | Pick<NoticeTemplate, 'language' | 'transport'>;

const describe = (
  { code, libraryCode }: Notice,
  { language, transport }: TemplatePlace,
): object => ({
  code,
  libraryCode,
  language,
  transport,
});

/** Writes templates with their versions and audit entries. The caller has locked their notice. */
@Injectable()
export class TemplateStore {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  /** Whoever changes a notice or one of its templates starts here. */
  lock(tx: Transaction, id: number): Promise<Notice | null> {
    return this.db
      .repository(tx, Notice)
      .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  templatesOf(tx: Transaction, { id }: Notice): Promise<NoticeTemplate[]> {
    return this.db
      .repository(tx, NoticeTemplate)
      .find({ where: { noticeId: id }, order: { id: 'ASC' } });
  }

  /** Makes the text the next version, unless it is the present one. */
  async write(
    tx: Transaction,
    notice: Notice,
    place: TemplatePlace,
    given: TemplateText,
    note: string | null = null,
  ): Promise<NoticeTemplate> {
    const text = textOf(given);
    const old = 'id' in place ? place : null;
    const changes = changesTo(old ?? {}, old ? text : { ...describe(notice, place), ...text });
    if (old && isEmpty(changes)) return old;
    const version = (old?.version ?? 0) + 1;
    const template = await this.db
      .repository(tx, NoticeTemplate)
      .save({ ...place, ...text, noticeId: notice.id, version });
    await this.db.repository(tx, NoticeTemplateVersion).insert({
      ...text,
      templateId: template.id,
      version,
      note,
      savedBy: tx.actor?.name ?? 'Carrel',
      savedAt: this.clock.now(),
    });
    await this.log(tx, notice, old ? 'MODIFY' : 'CREATE', template, changes);
    return template;
  }

  async remove(tx: Transaction, notice: Notice, template: NoticeTemplate): Promise<void> {
    await this.db.repository(tx, NoticeTemplate).delete(template.id);
    const lost = changesTo({}, { ...describe(notice, template), ...textOf(template) });
    await this.log(tx, notice, 'DELETE', template, reversed(lost));
  }

  private async log(
    tx: Transaction,
    notice: Notice,
    action: string,
    { id }: NoticeTemplate,
    changes: Changes,
  ): Promise<void> {
    await this.db.repository(tx, Notice).update(notice.id, { updatedAt: this.clock.now() });
    await this.audit.record(tx, NOTICES_LOG, [
      { action, subjectType: 'notice template', subjectId: id, changes },
    ]);
  }
}
