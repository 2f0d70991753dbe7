import { amountOf, decimalOf } from '@carrel/core';
import type { TemplateTables, TemplateValue } from '../../syntax';
import type { NoticeSubject } from '../rendering/notice-request';
import { type NoticeKind, NoticeTopic } from '../templates/notice-kinds';
import type { RowReader } from './row-reader';
import type { Row } from './shapes';

export const lineIdOf = ({ values }: NoticeSubject): TemplateValue =>
  values?.accountlines_id ?? null;

/** Koha's names for a receipt's credit or debit. Null if the notice is about neither. */
export function accountLineData(
  subject: NoticeSubject,
  { topic }: NoticeKind,
  reader: RowReader,
): { variables: Row; tables: TemplateTables } | null {
  const line = reader.row('accountLine', lineIdOf(subject));
  if (topic === NoticeTopic.DEBIT)
    return { variables: { debit: line }, tables: { debits: line, accountlines: line } };
  if (topic !== NoticeTopic.CREDIT) return null;
  const tendered = line?.tendered ?? null;
  const change = tendered && decimalOf(amountOf(String(tendered)) + amountOf(String(line?.amount)));
  return {
    // Koha's stock e-mail of a sale says `payment`.
    variables: { credit: line, payment: line, offsets: line?.offsets ?? [], tendered, change },
    tables: { credits: line, accountlines: line },
  };
}
