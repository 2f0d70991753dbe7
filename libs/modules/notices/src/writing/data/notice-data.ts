import { groupBy, ok, refuse, type Result } from '@carrel/core';
import type { TemplateData, TemplateTables } from '../../syntax';
import { acquisitionData } from '../../acquisitions/acquisition-data';
import type { NoticeRequest } from '../rendering/notice-request';
import { kindOf, type NoticeKind, NoticeTopic } from '../templates/notice-kinds';
import { accountLineData, lineIdOf } from './account-lines';
import type { Reading } from './environment';
import { loanListData, tablesOf } from './loan-lists';
import { slipNews } from './news';
import { requestData } from './request-data';
import type { RowReader } from './row-reader';
import { type Row, rowIn, rowsIn, type ShapeName } from './shapes';

/** Loads every row that the requests are about. */
export async function loadSubjects(reader: RowReader, requests: NoticeRequest[]): Promise<void> {
  await reader.load(
    'loan',
    requests.flatMap(({ loanId, loanIds = [] }) => [loanId, ...loanIds]),
  );
  await reader.load(
    'hold',
    requests.map(({ holdId }) => holdId),
  );
  await reader.load(
    'item',
    requests.map(({ itemId }) => itemId),
  );
  await reader.load(
    'recall',
    requests.map(({ recallId }) => recallId),
  );
  await reader.load(
    'articleRequest',
    requests.map(({ articleRequestId }) => articleRequestId),
  );
  await reader.load('accountLine', requests.map(lineIdOf));
  await reader.load(
    'patron',
    requests.map((request) => patronIdOf(reader, request)),
  );
  reader.derive();
}

function patronIdOf(reader: RowReader, request: NoticeRequest): Row[string] {
  const { patronId, loanId, loanIds, holdId, recallId, articleRequestId } = request;
  const owned =
    reader.row('loan', loanId ?? loanIds?.[0]) ??
    reader.row('hold', holdId) ??
    reader.row('articleRequest', articleRequestId);
  return patronId ?? owned?.borrowernumber ?? reader.row('recall', recallId)?.patron_id;
}

/** Koha's variables, tables and repeat blocks for one request, whose rows have been loaded. */
export function noticeData(request: NoticeRequest, reading: Reading): Result<TemplateData> {
  const { reader } = reading;
  const missing = missingSubject(reader, request);
  if (missing) return refuse('NOT_FOUND', `There is no such ${missing}.`);
  const kind = kindOf(request.module, request.code);
  const borrower = reader.row('patron', patronIdOf(reader, request));
  const branchCode = request.branchCode ?? request.libraryCode ?? borrower?.branchcode;
  const branch = reader.row('library', branchCode);
  const lists = loanListData(
    request,
    kind,
    reading,
    slipNews(reading, branchCode, request.language),
  );
  const asked = requestData(request, kind, reader);
  const single = singleItemData(request, kind, reader, lists?.checkout ?? null, asked?.row);
  const money = accountLineData(request, kind, reader);
  const buying = acquisitionData(request.module, request.values, borrower);
  return ok({
    variables: {
      borrower,
      branch,
      ...lists?.variables,
      ...single.variables,
      ...asked?.variables,
      ...money?.variables,
      ...buying.variables,
      ...request.values,
    },
    tables: {
      borrowers: borrower,
      branches: branch,
      'borrower-attribute': borrower && attributesOf(borrower, reading),
      ...single.tables,
      ...asked?.tables,
      ...money?.tables,
      ...buying.tables,
      ...(request.values?.problemreport != null && {
        problem_reports: rowIn(request.values.problemreport),
      }),
      ...(lists?.checkout && tablesOf(lists.checkout, reading.environment)),
    },
    repeat: lists?.repeat ?? buying.repeat,
    substitute: {
      bib: branch?.branchname ?? null,
      ...lists?.substitute,
      ...(asked && { reason: asked.variables.reason ?? null }),
      ...buying.substitute,
      ...request.values,
    },
  });
}

function missingSubject(reader: RowReader, request: NoticeRequest): string | undefined {
  const { patronId: patron, loanId: loan, holdId: hold, itemId: item } = request;
  const ids = Object.entries({ patron, loan, hold, item });
  return ids.find(([shape, id]) => id != null && !reader.row(shape as ShapeName, id))?.[0];
}

/** The one loan, hold or item. What the topic calls for is there even if empty, so that it is a known name. */
function singleItemData(
  { holdId, itemId }: NoticeRequest,
  { topic }: NoticeKind,
  reader: RowReader,
  checkout: Row | null,
  asked?: Row | null,
): { variables?: Row; tables?: TemplateTables } {
  const hold = reader.row('hold', holdId);
  const item = reader.row('item', itemId) ?? rowIn((checkout ?? hold ?? asked)?.item);
  const biblio = rowIn((item ?? hold ?? asked)?.biblio);
  const biblioitem = rowIn(biblio?.biblioitem);
  if (!biblio && (topic === NoticeTopic.PATRON || topic === NoticeTopic.LOANS)) return {};
  const isOfLoan = checkout !== null || topic === NoticeTopic.LOAN;
  const isOfHold = hold !== null || topic === NoticeTopic.HOLD;
  return {
    variables: {
      item,
      biblio,
      biblioitem,
      ...(isOfLoan && { checkout, old_checkout: checkout }),
      // Koha's stock hold slip says `reserve`, though Koha gives it nothing under that name.
      ...(isOfHold && { hold, reserve: hold }),
    },
    tables: {
      items: item,
      biblio,
      biblioitems: biblioitem,
      ...(isOfLoan && { issues: checkout, old_issues: checkout }),
      ...(isOfHold && { reserves: hold }),
    },
  };
}

/** The patron's values of each attribute type, with an authorised value's label in place of its code. */
function attributesOf(borrower: Row, { attributeTypes, environment }: Reading): Row {
  const byCode = groupBy(rowsIn(borrower.extended_attributes), ({ code }) => code);
  const textOf = ({ code, authorised_value_category: category }: Row): string => {
    const labelOf = ({ attribute }: Row): Row[string] =>
      environment.authorisedValues.find(
        (value) => value.category === category && value.authorised_value === attribute,
      )?.lib ?? attribute;
    return (byCode.get(code) ?? []).map(labelOf).join(',');
  };
  return Object.fromEntries(attributeTypes.map((type) => [type.code, textOf(type)]));
}
