import type { TemplateTables } from '../../syntax';
import type { NoticeRequest } from '../rendering/notice-request';
import { type NoticeKind, NoticeTopic } from '../templates/notice-kinds';
import type { RowReader } from './row-reader';
import type { Row } from './shapes';

export interface RequestData {
  /** It has the `item` and `biblio` that the notice is about. */
  row: Row | null;
  variables: Row;
  tables: TemplateTables;
}

/** The recall or article request. Its names are there even if it is not, so that they are known. */
export function requestData(
  { recallId, articleRequestId }: NoticeRequest,
  { topic }: NoticeKind,
  reader: RowReader,
): RequestData | null {
  if (topic === NoticeTopic.RECALL) {
    const row = reader.row('recall', recallId);
    return { row, variables: { recall: row }, tables: { recalls: row } };
  }
  if (topic !== NoticeTopic.ARTICLE_REQUEST) return null;
  const row = reader.row('articleRequest', articleRequestId);
  const variables = { article_request: row, reason: row?.cancellation_reason ?? null };
  return { row, variables, tables: { article_requests: row } };
}
