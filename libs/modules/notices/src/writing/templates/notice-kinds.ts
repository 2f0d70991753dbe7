import { registerEnumType } from '@nestjs/graphql';
import { Transport } from './transport';

/** What a notice is about, which decides its fields and what a preview is made from. */
export enum NoticeTopic {
  PATRON = 'PATRON',
  LOAN = 'LOAN',
  LATE_LOAN = 'LATE_LOAN',
  RETURN = 'RETURN',
  LOANS = 'LOANS',
  OVERDUES = 'OVERDUES',
  RETURNS = 'RETURNS',
  HOLD = 'HOLD',
  TRANSFER = 'TRANSFER',
}

registerEnumType(NoticeTopic, {
  name: 'NoticeTopic',
  description: 'What a notice is about, which decides the fields that it can print.',
});

export interface NoticeKind {
  module: string;
  topic: NoticeTopic;
  /** Printed at the desk under SlipCSS. */
  isSlip?: true;
  /** It has one form, stored under PRINT. Koha stores most slips under e-mail. */
  isPrintOnly?: true;
  /** Split at `----` lines into a head, a row for each event and a foot. */
  isDigest?: true;
  /** Its `checkouts` are those not yet due, and its `overdues` the rest. */
  splitsOverdues?: true;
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

const { PATRON, LOAN, LATE_LOAN, RETURN, LOANS, OVERDUES, RETURNS, HOLD, TRANSFER } = NoticeTopic;

const circulation = (topic: NoticeTopic, more: Partial<NoticeKind> = {}): NoticeKind => ({
  module: 'circulation',
  topic,
  ...more,
});
const slip = (topic: NoticeTopic, more: Partial<NoticeKind> = {}): NoticeKind =>
  circulation(topic, { isSlip: true, isPrintOnly: true, ...more });

/** The codes that mean something to Carrel. A new event adds its code here, and its text in `stock/`. */
const KINDS = new Map(
  Object.entries<NoticeKind>({
    CHECKOUT: circulation(LOAN, { isDigest: true }),
    RENEWAL: circulation(LOAN, { isDigest: true }),
    CHECKIN: circulation(RETURN, { isDigest: true }),
    DUE: circulation(LOAN),
    PREDUE: circulation(LOAN),
    DUEDGST: circulation(LOANS),
    PREDUEDGST: circulation(LOANS),
    AUTO_RENEWALS: circulation(LOAN),
    AUTO_RENEWALS_DGST: circulation(LOANS),
    OVERDUE_FINE_DESC: circulation(LATE_LOAN, { isPrintOnly: true }),
    HOLD: { module: 'reserves', topic: HOLD },
    CANCEL_HOLD_ON_LOST: { module: 'reserves', topic: HOLD },
    WELCOME: { module: 'members', topic: PATRON },
    MEMBERSHIP_EXPIRY: { module: 'members', topic: PATRON },
    ISSUESLIP: slip(LOANS, { splitsOverdues: true }),
    ISSUEQSLIP: slip(LOANS),
    CHECKINSLIP: slip(RETURNS),
    OVERDUE_SLIP: slip(OVERDUES),
    HOLD_SLIP: slip(HOLD),
    TRANSFERSLIP: slip(TRANSFER),
  }),
);

/** Any other circulation code can be named by an overdue trigger. */
const TOPIC_OF_OTHER_CODES = new Map([
  ['circulation', OVERDUES],
  ['reserves', HOLD],
]);

/** A code as it is stored. Koha's manual says OVERDUE_SLIP, and its database OVERDUES_SLIP. */
export function canonicalCode(code: string): string {
  const upper = code.trim().toUpperCase();
  return upper === 'OVERDUES_SLIP' ? 'OVERDUE_SLIP' : upper;
}

/** The module of a code that is given without one. */
export function usualModuleOf(code: string): string {
  return KINDS.get(canonicalCode(code))?.module ?? 'circulation';
}

export function kindOf(module: string, code: string): NoticeKind {
  const known = KINDS.get(canonicalCode(code));
  if (known?.module === module) return known;
  return { module, topic: TOPIC_OF_OTHER_CODES.get(module) ?? PATRON };
}

/** Whether an event of Carrel's own fires the code. The others are free for overdue triggers. */
export function isEventCode(module: string, code: string): boolean {
  return KINDS.get(canonicalCode(code))?.module === module;
}

export function canonicalTransport(kind: NoticeKind, transport: Transport): Transport {
  return kind.isPrintOnly ? Transport.PRINT : transport;
}
