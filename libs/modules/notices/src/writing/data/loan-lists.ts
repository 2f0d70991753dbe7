import type { TemplateEnvironment, TemplateTables } from '../../syntax';
import { formatMoment, readMoment } from '../../syntax/dates';
import { formatPrice } from '../../syntax/prices';
import type { NoticeSubject } from '../rendering/notice-request';
import type { NoticeKind } from '../templates/notice-kinds';
import type { Reading } from './environment';
import { isOverdue, type Row, rowIn } from './shapes';

/** These mean "renewed, for the last time". */
const FINAL_RENEWALS = ['auto_renew_final', 'auto_unseen_final'];
const RENEWAL_NAMES = ['success', 'error', 'results'];

export interface LoanListData {
  /** The loan, if the notice is about one. */
  checkout: Row | null;
  variables: Row;
  repeat: Record<string, TemplateTables[]>;
  substitute: Row;
}

/** Null if the notice is about no loan. */
export function loanListData(
  subject: NoticeSubject,
  kind: NoticeKind,
  { reader, environment, names }: Reading,
  news: Row[],
): LoanListData | null {
  const { loanId, loanIds = loanId ? [loanId] : null, loanValues, values } = subject;
  if (!loanIds) return null;
  const error = values?.auto_renew_error;
  const ownError = error === undefined ? undefined : { auto_renew_error: error };
  const loans = loanIds.flatMap((id) => {
    const loan = reader.row('loan', id);
    return loan ? [flatRow(loan, ownError, loanValues?.[id])] : [];
  });
  const late = kind.splitsOverdues ? loans.filter((loan) => isOverdue(loan, reader.now)) : loans;
  const timely = kind.splitsOverdues ? loans.filter((loan) => !isOverdue(loan, reader.now)) : loans;
  const block = (name: string, rows: Row[]): TemplateTables[] =>
    names.has(name) ? rows.map((loan) => tablesOf(loan, environment)) : [];
  return {
    checkout: loans.find(({ issue_id }) => issue_id === loanId) ?? null,
    variables: {
      checkouts: timely,
      overdues: late,
      old_checkouts: loans,
      items: loans,
      news,
      additional_contents: news,
      ...(RENEWAL_NAMES.some((name) => names.has(name)) && renewalResults(loans)),
    },
    repeat: {
      item: block('item', loans),
      checkedout: block('checkedout', timely),
      overdue: block('overdue', late),
      news: news.map((row) => ({ opac_news: row, additional_contents: row })),
    },
    substitute: {
      count: loans.length,
      'items.content': names.has('content') ? itemsContent(loans, kind, environment) : '',
    },
  };
}

/** Koha hands some notices a loan with its `item`, and others one row of all three tables. This is both. */
function flatRow(loan: Row, ...extras: (Row | undefined)[]): Row {
  const item = rowIn(loan.item);
  // V8 takes ten times as long over spreads, and a night has thousands of these.
  return Object.assign({}, rowIn(item?.biblio), item, loan, ...extras);
}

export function tablesOf(loan: Row, environment: TemplateEnvironment): TemplateTables {
  const item = rowIn(loan.item);
  const biblio = rowIn(item?.biblio);
  const fine = 'fine' in loan && formatPrice(String(loan.fine), { withSymbol: true }, environment);
  return {
    issues: loan,
    old_issues: loan,
    items: fine ? Object.assign({}, item, { fine }) : item,
    biblio,
    biblioitems: rowIn(biblio?.biblioitem),
  };
}

/** A line for each loan, with tabs between the columns that Koha's two nightly jobs choose. */
function itemsContent(loans: Row[], kind: NoticeKind, environment: TemplateEnvironment): string {
  const isOverdues = kind.loans === 'OVERDUE';
  const lineOf = ({ date_due, title, author, barcode, itemnumber }: Row): string => {
    const moment = readMoment(String(date_due), environment.timeZone);
    const due = moment && formatMoment(moment, { time: isOverdues ? 'never' : 'due' }, environment);
    const cells = isOverdues ? [title, barcode, author, itemnumber] : [title, author, barcode];
    return `${[due, ...cells].join('\t')}\n`;
  };
  return loans.map(lineOf).join('');
}

function renewalResults(loans: Row[]): Row {
  const failed = loans.filter(
    ({ auto_renew_error: error }) => error && !FINAL_RENEWALS.includes(String(error)),
  );
  return {
    success: loans.length - failed.length,
    error: failed.length,
    results: Object.fromEntries(
      loans.map((loan) => [loan.itemnumber, loan.auto_renew_error ?? null]),
    ),
  };
}
