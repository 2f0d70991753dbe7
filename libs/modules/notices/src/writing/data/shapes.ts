import { ADMIN } from '@carrel/admin';
import { CASH } from '@carrel/cash';
import { CATALOG } from '@carrel/catalog';
import { CIRCULATION } from '@carrel/circulation';
import { amountOf, decimalOf, indexBy } from '@carrel/core';
import { PATRONS } from '@carrel/patrons';
import type { TemplateValue } from '../../syntax';

export type Row = Record<string, TemplateValue>;

export type ShapeName =
  | 'library'
  | 'itemType'
  | 'authorisedValue'
  | 'category'
  | 'attributeType'
  | 'attribute'
  | 'patron'
  | 'biblio'
  | 'biblioitem'
  | 'item'
  | 'copy'
  | 'loan'
  | 'bareLoan'
  | 'hold'
  | 'recall'
  | 'articleRequest'
  | 'accountLine'
  | 'offset'
  | 'debitType'
  | 'creditType';

/** To one row, through a column of this one. */
export interface Link {
  to: ShapeName;
  by: string;
}

/** To the rows whose column holds this one's key. Only the first of their shape's views is read. */
export interface ListLink {
  to: ShapeName;
  listedBy: string;
  where?: string;
  order?: string;
}

export interface Derived {
  needs: string[];
  /** `now` is on the library's clock, like the row's own times. */
  value(row: Row, now: string): TemplateValue;
}

/** What a template can reach from a row of one of Koha's tables, under Koha's names. */
export interface Shape {
  /** Several, if a row moves to another table when it ends. */
  views: string[];
  key: string;
  /** Read with all its columns, since a plugin can ask for any. */
  isWhole?: true;
  always?: string[];
  /** Days that the view counts in UTC, each with the SQL for its instant, so that ours are local. */
  days?: Record<string, string>;
  members?: Record<string, Link | ListLink | Derived>;
}

const VIEWS = indexBy(
  [ADMIN, PATRONS, CATALOG, CASH, CIRCULATION].flatMap(({ views }) => views),
  ({ name }) => name,
);

const WITHHELD = new Set([
  ...['password', 'secret', 'auth_method', 'login_attempts', 'overdrive_auth_token', 'flags'],
  'branchip',
]);

/** The columns that a template may read, each with whether Carrel has data for it. */
export function columnsOf({ views }: Shape): { name: string; hasData: boolean }[] {
  return Object.entries(VIEWS.get(views[0])?.columns ?? {})
    .filter(([name]) => !WITHHELD.has(name))
    .map(([name, sql]) => ({ name, hasData: sql !== 'NULL' }));
}

export const rowsIn = (value: TemplateValue): Row[] => (Array.isArray(value) ? value : []);
export const rowIn = (value: TemplateValue): Row | null => (value as Row | undefined) ?? null;

const owedOn = (line: Row): bigint => amountOf(String(line.amountoutstanding ?? 0));

/** A number, as in Koha, so that a template can test it for zero. */
const totalOf = (lines: Row[]): number =>
  Number(decimalOf(lines.reduce((total, line) => total + owedOn(line), 0n)));

function accountOf(lines: Row[]): Row {
  const debits = lines.filter((line) => owedOn(line) > 0n);
  return {
    lines,
    balance: totalOf(lines),
    non_issues_charges: totalOf(debits),
    outstanding_debits: debits,
    outstanding_credits: lines.filter((line) => owedOn(line) < 0n),
  };
}

export const isOverdue = (loan: Row, now: string): boolean => String(loan.date_due) < now;

const ageOn = (day: string, bornOn: string): number =>
  Number(day.slice(0, 4)) -
  Number(bornOn.slice(0, 4)) -
  Number(day.slice(5, 10) < bornOn.slice(5, 10));

const sameAs = (name: string): Derived => ({ needs: [name], value: (row) => row[name] });
const library = (by: string): Link => ({ to: 'library', by });
const PATRON: Link = { to: 'patron', by: 'borrowernumber' };
const ITEM: Link = { to: 'item', by: 'itemnumber' };
const BIBLIO: Link = { to: 'biblio', by: 'biblionumber' };
const BIBLIOITEM: Link = { to: 'biblioitem', by: 'biblionumber' };
const ITEM_DAYS = { onloan: '(SELECT due_at FROM loan WHERE open_item_id = itemnumber)' };

// A member whose name starts with a dot is read only for a template that writes it after a dot. The
// same word alone is a variable or a table, as in <<items.barcode>>, and the lists can be long.
export const SHAPES: Record<ShapeName, Shape> = {
  library: { views: ['branches'], key: 'branchcode', isWhole: true },
  itemType: {
    views: ['itemtypes'],
    key: 'itemtype',
    isWhole: true,
    members: { translated_description: sameAs('description') },
  },
  authorisedValue: { views: ['authorised_values'], key: 'id', isWhole: true },
  category: { views: ['categories'], key: 'categorycode' },
  attributeType: { views: ['borrower_attribute_types'], key: 'code', isWhole: true },
  attribute: {
    views: ['borrower_attributes'],
    key: 'id',
    isWhole: true,
    members: { type: { to: 'attributeType', by: 'code' } },
  },
  patron: {
    views: ['borrowers'],
    key: 'borrowernumber',
    always: ['branchcode'],
    members: {
      id: sameAs('borrowernumber'),
      category: { to: 'category', by: 'categorycode' },
      library: library('branchcode'),
      extended_attributes: { to: 'attribute', listedBy: 'borrowernumber' },
      holds: { to: 'hold', listedBy: 'borrowernumber' },
      '.checkouts': { to: 'loan', listedBy: 'borrowernumber', order: 'date_due' },
      pending_checkouts: { needs: ['.checkouts'], value: (row) => row.checkouts },
      '.overdues': {
        needs: ['.checkouts'],
        value: (row, now) => rowsIn(row.checkouts).filter((loan) => isOverdue(loan, now)),
      },
      get_overdues: { needs: ['.overdues'], value: (row) => row.overdues },
      has_overdues: { needs: ['.overdues'], value: (row) => rowsIn(row.overdues).length },
      get_age: {
        needs: ['dateofbirth'],
        value: ({ dateofbirth }, now) => (dateofbirth ? ageOn(now, String(dateofbirth)) : null),
      },
      account_lines: { to: 'accountLine', listedBy: 'borrowernumber' },
      account: { needs: ['account_lines'], value: (row) => accountOf(rowsIn(row.account_lines)) },
      notice_email_address: {
        needs: ['email', 'emailpro', 'B_email'],
        value: (row) => row.email ?? row.emailpro ?? row.B_email,
      },
      first_valid_email_address: sameAs('notice_email_address'),
      is_expired: {
        needs: ['dateexpiry'],
        value: ({ dateexpiry }, now) =>
          Number(!!dateexpiry && String(dateexpiry) < now.slice(0, 10)),
      },
      is_debarred: {
        needs: ['debarred'],
        value: ({ debarred }, now) =>
          debarred && String(debarred) >= now.slice(0, 10) ? debarred : null,
      },
    },
  },
  biblio: {
    views: ['biblio'],
    key: 'biblionumber',
    members: {
      id: sameAs('biblionumber'),
      biblioitem: BIBLIOITEM,
      '.items': { to: 'copy', listedBy: 'biblionumber' },
    },
  },
  biblioitem: { views: ['biblioitems'], key: 'biblionumber' },
  item: {
    views: ['items'],
    key: 'itemnumber',
    days: ITEM_DAYS,
    members: {
      id: sameAs('itemnumber'),
      biblio: BIBLIO,
      biblioitem: BIBLIOITEM,
      home_branch: library('homebranch'),
      home_library: library('homebranch'),
      holding_branch: library('holdingbranch'),
      holding_library: library('holdingbranch'),
      itemtype: { to: 'itemType', by: 'itype' },
      effective_itemtype: sameAs('itype'),
      '.checkout': {
        needs: ['open_loans'],
        value: (row) => rowsIn(row.open_loans)[0] ?? null,
      },
      open_loans: { to: 'bareLoan', listedBy: 'itemnumber' },
    },
  },
  // These two lead nowhere, or one patron's notice could pull in the whole library.
  copy: {
    views: ['items'],
    key: 'itemnumber',
    days: ITEM_DAYS,
    members: { home_branch: library('homebranch'), holding_branch: library('holdingbranch') },
  },
  bareLoan: { views: ['issues'], key: 'issue_id' },
  loan: {
    views: ['issues', 'old_issues'],
    key: 'issue_id',
    always: ['borrowernumber', 'itemnumber', 'date_due'],
    members: {
      id: sameAs('issue_id'),
      item: ITEM,
      patron: PATRON,
      library: library('branchcode'),
      is_overdue: { needs: [], value: (row, now) => Number(isOverdue(row, now)) },
      account_lines: { to: 'accountLine', listedBy: 'issue_id' },
      overdue_fines: {
        to: 'accountLine',
        listedBy: 'issue_id',
        where: "debit_type_code = 'OVERDUE'",
      },
      fine: { needs: ['overdue_fines'], value: (row) => totalOf(rowsIn(row.overdue_fines)) },
    },
  },
  hold: {
    views: ['reserves', 'old_reserves'],
    key: 'reserve_id',
    always: ['borrowernumber', 'itemnumber', 'biblionumber'],
    days: { reservedate: '(SELECT placed_at FROM hold WHERE id = reserve_id)' },
    members: {
      id: sameAs('reserve_id'),
      biblio: BIBLIO,
      item: ITEM,
      patron: PATRON,
      borrower: PATRON,
      branch: library('branchcode'),
      pickup_library: library('branchcode'),
      is_waiting: { needs: ['found'], value: ({ found }) => Number(found === 'W') },
      is_in_transit: { needs: ['found'], value: ({ found }) => Number(found === 'T') },
    },
  },
  recall: {
    views: ['recalls'],
    key: 'recall_id',
    always: ['patron_id'],
    members: {
      id: sameAs('recall_id'),
      biblio: { to: 'biblio', by: 'biblio_id' },
      item: { to: 'item', by: 'item_id' },
      patron: { to: 'patron', by: 'patron_id' },
      library: library('pickup_library_id'),
      // The columns' first names, which Koha's stock templates went on using.
      branchcode: sameAs('pickup_library_id'),
      expirationdate: sameAs('expiration_date'),
      waitingdate: sameAs('waiting_date'),
      recallnotes: sameAs('notes'),
    },
  },
  articleRequest: {
    views: ['article_requests'],
    key: 'id',
    always: ['borrowernumber', 'cancellation_reason'],
    members: { biblio: BIBLIO, item: ITEM, borrower: PATRON, branch: library('branchcode') },
  },
  accountLine: {
    views: ['accountlines'],
    key: 'accountlines_id',
    always: ['amount', 'amountoutstanding', 'borrowernumber', 'credit_type_code', 'tendered'],
    members: {
      id: sameAs('accountlines_id'),
      item: ITEM,
      patron: PATRON,
      library: library('branchcode'),
      credit_type: { to: 'creditType', by: 'credit_type_code' },
      debit_type: { to: 'debitType', by: 'debit_type_code' },
      credit_offsets: { to: 'offset', listedBy: 'applied_credit_id' },
      debit_offsets: { to: 'offset', listedBy: 'charged_line_id', where: 'credit_id IS NOT NULL' },
      // What a credit was made for, so that a reprint says the same after a refund or a void.
      offsets: {
        to: 'offset',
        listedBy: 'applied_credit_id',
        where: `is_initial AND (SELECT type FROM account_line WHERE account_line.id = charged_line_id)
          NOT IN ('VOID', 'PAYOUT')`,
      },
      debits: { needs: ['offsets'], value: (row) => rowsIn(row.offsets).map(({ debit }) => debit) },
    },
  },
  offset: {
    views: ['account_offsets'],
    key: 'id',
    members: {
      credit: { to: 'accountLine', by: 'credit_id' },
      debit: { to: 'accountLine', by: 'debit_id' },
    },
  },
  debitType: { views: ['account_debit_types'], key: 'code', isWhole: true },
  creditType: { views: ['account_credit_types'], key: 'code', isWhole: true },
};
