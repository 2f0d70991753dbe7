import { groupBy, ok, refuse, type Result } from '@carrel/core';
import type { TemplateData, TemplateTables } from '../../syntax';
import type { NoticeRequest } from '../rendering/notice-request';
import { kindOf } from '../templates/notice-kinds';
import type { Reading } from './environment';
import { loanListData } from './loan-lists';
import type { RowReader } from './row-reader';
import { type Row, rowIn, rowsIn } from './shapes';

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
    'patron',
    requests.map((request) => patronIdOf(reader, request)),
  );
  reader.derive();
}

function patronIdOf(reader: RowReader, request: NoticeRequest): Row[string] {
  const { patronId, loanId, loanIds, holdId } = request;
  const owned = reader.row('loan', loanId ?? loanIds?.[0]) ?? reader.row('hold', holdId);
  return patronId ?? owned?.borrowernumber;
}

/** Koha's variables, tables and repeat blocks for one request, whose rows have been loaded. */
export function noticeData(request: NoticeRequest, reading: Reading): Result<TemplateData> {
  const { reader } = reading;
  const { patronId, loanId, holdId, itemId, values = {} } = request;
  for (const [shape, id] of [
    ['patron', patronId],
    ['loan', loanId],
    ['hold', holdId],
    ['item', itemId],
  ] as const) {
    if (id != null && !reader.row(shape, id))
      return refuse('NOT_FOUND', `There is no such ${shape}.`);
  }
  const borrower = reader.row('patron', patronIdOf(reader, request));
  const branch = reader.row(
    'library',
    request.branchCode ?? request.libraryCode ?? borrower?.branchcode,
  );
  const lists = loanListData(request, kindOf(request.module, request.code), reading);
  const variables: Row = { borrower, branch, ...lists?.variables };
  const tables: Record<string, Row | null> = {
    borrowers: borrower,
    branches: branch,
    'borrower-attribute': borrower && attributesOf(borrower, reading),
  };
  const hold = reader.row('hold', holdId);
  // Koha's stock hold slip says `reserve`, though Koha gives it nothing under that name.
  if (hold) variables.hold = variables.reserve = tables.reserves = hold;
  if (lists?.checkout) {
    variables.checkout = variables.old_checkout = lists.checkout;
    tables.issues = tables.old_issues = lists.checkout;
  }
  if (loanId ?? holdId ?? itemId) {
    const item = reader.row('item', itemId) ?? rowIn((lists?.checkout ?? hold)?.item);
    const record = recordTables(item, rowIn((item ?? hold)?.biblio));
    Object.assign(tables, record, lists?.checkout && lists.repeat.item[0]);
    Object.assign(variables, { item, biblio: record.biblio, biblioitem: record.biblioitems });
  }
  return ok({
    variables: { ...variables, ...values },
    tables,
    repeat: lists?.repeat,
    substitute: { bib: branch?.branchname ?? null, ...lists?.substitute, ...values },
  });
}

function recordTables(items: Row | null, biblio: Row | null): TemplateTables {
  return { items, biblio, biblioitems: rowIn(biblio?.biblioitem) };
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
