import { scopeErrors } from '@carrel/circulation';
import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  ChangeWordings,
  type EditableTable,
  List,
  PLAIN_WORDING,
  RequestContext,
  type Transaction,
  type UserError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NoticeCatalogue, type NoticeCode, TRANSPORT_WORDS } from '../../writing';
import { inUsualOrder } from '../outbox/routing';
import { levelErrors } from './overdue-rules';
import { type OverdueLevel, OverdueTrigger } from './overdue-trigger.entity';

export const TRIGGER_LIST = new List<OverdueTrigger>({
  name: 'OverdueTrigger',
  node: OverdueTrigger,
  key: 'id',
  sorts: { LIBRARY: ['libraryCode', 'categoryCode', 'itemTypeCode'] },
  searches: ['libraryCode', 'categoryCode', 'itemTypeCode'],
});

@Injectable()
export class OverdueTriggers {
  readonly table: EditableTable<OverdueTrigger> = {
    entity: OverdueTrigger,
    key: 'id',
    noun: 'overdue trigger',
    auditModule: ADMINISTRATION_LOG,
    check: (trigger, tx) => this.errorsIn(trigger, tx),
  };

  constructor(
    private readonly catalogue: NoticeCatalogue,
    wordings: ChangeWordings,
  ) {
    wordings.register(this.table.noun, {
      label: PLAIN_WORDING.label,
      value: (field, value) =>
        Array.isArray(value)
          ? value.map(describeLevel).join('; ')
          : PLAIN_WORDING.value(field, value),
    });
  }

  /** The circulation notices that no event fires. With a library, those that it has a template for. */
  async letters(ctx: RequestContext, libraryCode?: string | null): Promise<NoticeCode[]> {
    const codes = await this.catalogue.codes(ctx, 'circulation', libraryCode);
    return codes.filter(({ isEventCode }) => !isEventCode);
  }

  private async errorsIn(trigger: OverdueTrigger, tx: Transaction): Promise<UserError[]> {
    if (!trigger.levels) return [];
    trigger.levels = trigger.levels.map(tidied);
    const errors = await scopeErrors(OverdueTrigger, trigger, tx);
    const letters = await this.letters(tx, trigger.libraryCode);
    const codes = letters.map(({ code }) => code);
    return [...errors, ...levelErrors(trigger.levels, codes)];
  }
}

function tidied({ delay, letterCode, transports, restricts }: OverdueLevel): OverdueLevel {
  const code = letterCode?.trim().toUpperCase() || null;
  return { delay, letterCode: code, transports: code ? inUsualOrder(transports) : [], restricts };
}

function describeLevel({ delay, letterCode, transports, restricts }: OverdueLevel): string {
  const ways = transports.map((transport) => TRANSPORT_WORDS[transport]).join(' and ');
  const actions = [letterCode && `${letterCode} by ${ways}`, restricts && 'restrict'];
  return `day ${delay}: ${actions.filter(Boolean).join(', ')}`;
}
