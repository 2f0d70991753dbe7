import { registerEnumType } from '@nestjs/graphql';
import {
  ISSUE_CLAIM_VALUES,
  ORDER_CLAIM_VALUES,
  ORDER_VALUES,
  RECEIVED_VALUES,
  SUGGESTION_VALUES,
} from '../../acquisitions/acquisition-values';
import { CART_VALUES, LIST_VALUES, PROBLEM_REPORT_VALUES } from '../../community/community-values';
import { TICKET_UPDATE_VALUES, TICKET_VALUES } from '../../concerns/concern-stock';
import { DISCHARGE_VALUES } from '../../discharges/discharge-stock';
import type { TemplateValue } from '../../syntax';
import type { LoanSet } from '../data/loan-sets';
import { Transport } from './transport';

/** What a notice is about, which decides the fields that it has. */
export enum NoticeTopic {
  PATRON = 'PATRON',
  LOAN = 'LOAN',
  LOANS = 'LOANS',
  HOLD = 'HOLD',
  RECALL = 'RECALL',
  ARTICLE_REQUEST = 'ARTICLE_REQUEST',
  TRANSFER = 'TRANSFER',
  CREDIT = 'CREDIT',
  DEBIT = 'DEBIT',
}

registerEnumType(NoticeTopic, {
  name: 'NoticeTopic',
  description: 'What a notice is about, which decides the fields that it can print.',
});

interface OwnValue {
  label: string;
  sample: TemplateValue;
  /** What the editor inserts for a list or a row. */
  handlebars?: string;
  koha?: string;
}

export interface NoticeKind {
  module: string;
  topic: NoticeTopic;
  /** Which of a patron's loans a slip lists, or a preview shows. */
  loans?: LoanSet;
  /** Printed at the desk under SlipCSS. */
  isSlip?: true;
  /** It has one form, stored under PRINT. Koha stores most slips under e-mail. */
  isPrintOnly?: true;
  /** Split at `----` lines into a head, a row for each event and a foot. */
  isDigest?: true;
  /** Its `checkouts` are those not yet due, and its `overdues` the rest. */
  splitsOverdues?: true;
  /** The type of the account line that a preview shows. */
  lineType?: string;
  /** The names that its event alone gives: each one's label, and what a preview shows for it. */
  values?: Record<string, OwnValue>;
}

/** Koha's modules, under which its notices are filed. */
export const NOTICE_MODULES: Record<string, string> = {
  circulation: 'Circulation',
  reserves: 'Holds',
  members: 'Patrons',
  catalogue: 'Catalogue',
  acquisition: 'Acquisitions',
  claimacquisition: 'Claims for late orders',
  orderacquisition: 'Orders',
  claimissues: 'Claims for late issues',
  serial: 'Serials',
  suggestions: 'Suggestions',
  pos: 'Point of sale',
};

const { PATRON, LOAN, LOANS, HOLD, TRANSFER, CREDIT, DEBIT } = NoticeTopic;

const circulation = (topic: NoticeTopic, loans?: LoanSet): NoticeKind => ({
  module: 'circulation',
  topic,
  loans,
});
const SLIP = { isSlip: true, isPrintOnly: true } as const;
const OF_RECALL = circulation(NoticeTopic.RECALL);
const OF_ARTICLE = circulation(NoticeTopic.ARTICLE_REQUEST);
const OF_HOLD: NoticeKind = { module: 'reserves', topic: HOLD };
const OF_PATRON: NoticeKind = { module: 'members', topic: PATRON };
const OF_SUGGESTION: NoticeKind = {
  ...OF_PATRON,
  module: 'suggestions',
  values: SUGGESTION_VALUES,
};
/** A claim can be written with any notice of its module. */
const CLAIMS: Record<string, NoticeKind> = {
  claimacquisition: { ...OF_PATRON, module: 'claimacquisition', values: ORDER_CLAIM_VALUES },
  claimissues: { ...OF_PATRON, module: 'claimissues', values: ISSUE_CLAIM_VALUES },
};

/** The codes that Carrel's events fire. A new event adds its code here, and its text in `stock/`. */
const KINDS = new Map(
  Object.entries<NoticeKind>({
    CHECKOUT: { ...circulation(LOAN, 'TIMELY'), isDigest: true },
    RENEWAL: { ...circulation(LOAN, 'TIMELY'), isDigest: true },
    CHECKIN: { ...circulation(LOAN, 'RETURNED'), isDigest: true },
    DUE: circulation(LOAN, 'TIMELY'),
    PREDUE: circulation(LOAN, 'TIMELY'),
    DUEDGST: circulation(LOANS, 'TIMELY'),
    PREDUEDGST: circulation(LOANS, 'TIMELY'),
    AUTO_RENEWALS: circulation(LOAN, 'TIMELY'),
    AUTO_RENEWALS_DGST: circulation(LOANS, 'TIMELY'),
    OVERDUE_FINE_DESC: { ...circulation(LOAN, 'OVERDUE'), isPrintOnly: true },
    HOLD: OF_HOLD,
    CANCEL_HOLD_ON_LOST: OF_HOLD,
    RETURN_RECALLED_ITEM: circulation(LOAN, 'TIMELY'),
    PICKUP_RECALLED_ITEM: OF_RECALL,
    RECALL_REQUESTER_DET: { ...OF_RECALL, ...SLIP },
    AR_REQUESTED: OF_ARTICLE,
    AR_PENDING: OF_ARTICLE,
    AR_PROCESSING: OF_ARTICLE,
    AR_COMPLETED: OF_ARTICLE,
    AR_CANCELED: OF_ARTICLE,
    AR_SLIP: { ...OF_ARTICLE, ...SLIP },
    WELCOME: OF_PATRON,
    MEMBERSHIP_EXPIRY: OF_PATRON,
    PASSWORD_RESET: {
      ...OF_PATRON,
      values: {
        user: { label: 'Username', sample: 'ada.quill' },
        passwordreseturl: {
          label: 'Link',
          sample: 'https://library.example/account/reset-password#…',
        },
      },
    },
    OPAC_REG_VERIFY: {
      ...OF_PATRON,
      values: {
        verificationurl: { label: 'Link', sample: 'https://library.example/account/confirm#…' },
      },
    },
    '2FA_ENABLE': OF_PATRON,
    '2FA_DISABLE': OF_PATRON,
    '2FA_OTP_TOKEN': { ...OF_PATRON, values: { otp_token: { label: 'Code', sample: '123456' } } },
    DISCHARGE: { ...OF_PATRON, isPrintOnly: true, values: DISCHARGE_VALUES },
    TICKET_ACKNOWLEDGE: { ...OF_PATRON, module: 'catalogue', values: TICKET_VALUES },
    TICKET_NOTIFY: { ...OF_PATRON, module: 'catalogue', values: TICKET_VALUES },
    TICKET_UPDATE: { ...OF_PATRON, module: 'catalogue', values: TICKET_UPDATE_VALUES },
    TICKET_RESOLVE: { ...OF_PATRON, module: 'catalogue', values: TICKET_UPDATE_VALUES },
    CHECKOUT_NOTE: circulation(LOAN, 'OPEN'),
    CART: { ...OF_PATRON, module: 'catalogue', values: CART_VALUES },
    LIST: { ...OF_PATRON, module: 'catalogue', values: LIST_VALUES },
    PROBLEM_REPORT: { ...OF_PATRON, values: PROBLEM_REPORT_VALUES },
    ISSUESLIP: { ...circulation(LOANS, 'OPEN'), ...SLIP, splitsOverdues: true },
    ISSUEQSLIP: { ...circulation(LOANS, 'LENT_TODAY'), ...SLIP },
    CHECKINSLIP: { ...circulation(LOANS, 'RETURNED_TODAY'), ...SLIP },
    OVERDUE_SLIP: { ...circulation(LOANS, 'OVERDUE'), ...SLIP },
    HOLD_SLIP: { ...circulation(HOLD), ...SLIP },
    TRANSFERSLIP: { ...circulation(TRANSFER), ...SLIP },
    ACQORDER: { ...OF_PATRON, module: 'orderacquisition', values: ORDER_VALUES },
    ACQCLAIM: CLAIMS['claimacquisition'],
    SERIAL_CLAIM: CLAIMS['claimissues'],
    ACQ_NOTIF_ON_RECEIV: { ...OF_PATRON, module: 'acquisition', values: RECEIVED_VALUES },
    ACCEPTED: OF_SUGGESTION,
    REJECTED: OF_SUGGESTION,
    ORDERED: OF_SUGGESTION,
    AVAILABLE: OF_SUGGESTION,

    ACCOUNT_PAYMENT: { ...circulation(CREDIT), lineType: 'PAYMENT' },
    ACCOUNT_WRITEOFF: { ...circulation(CREDIT), lineType: 'WRITEOFF' },
    ACCOUNT_CREDIT: { ...circulation(CREDIT), ...SLIP, lineType: 'PAYMENT' },
    ACCOUNT_DEBIT: { ...circulation(DEBIT), ...SLIP },
    ACCOUNTS_SUMMARY: { ...OF_PATRON, ...SLIP },
    RECEIPT: { module: 'pos', topic: CREDIT, isSlip: true, lineType: 'PURCHASE' },
  }),
);

/** CREDIT_ or DEBIT_ before the code of an account type names that type's own slip. */
function knownKind(code: string): NoticeKind | undefined {
  const [, side, lineType] = /^(CREDIT|DEBIT)_(.+)$/.exec(canonicalCode(code)) ?? [];
  return lineType
    ? { ...circulation(side === 'CREDIT' ? CREDIT : DEBIT), ...SLIP, lineType }
    : KINDS.get(canonicalCode(code));
}

/** A code as it is stored. Koha's manual says OVERDUE_SLIP, and its database OVERDUES_SLIP. */
export function canonicalCode(code: string): string {
  const upper = code.trim().toUpperCase();
  return upper === 'OVERDUES_SLIP' ? 'OVERDUE_SLIP' : upper;
}

/** Null for a code that no event fires, which is thereby free for overdue triggers. */
export function moduleOfEvent(code: string): string | null {
  return knownKind(code)?.module ?? null;
}

/** The module of a code that is given without one. */
export function usualModuleOf(code: string): string {
  return moduleOfEvent(code) ?? (/^HOLD/i.test(code) ? 'reserves' : 'circulation');
}

export function kindOf(module: string, code: string): NoticeKind {
  const known = knownKind(code);
  if (known?.module === module) return known;
  if (Object.hasOwn(CLAIMS, module)) return CLAIMS[module];
  // An overdue trigger can name any other circulation code.
  if (module === 'circulation') return circulation(LOANS, 'OVERDUE');
  return module === 'reserves' ? OF_HOLD : { ...OF_PATRON, module };
}

export function canonicalTransport(kind: NoticeKind, transport: Transport): Transport {
  return kind.isPrintOnly ? Transport.PRINT : transport;
}
