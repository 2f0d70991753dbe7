import type { ItemFacts } from '@carrel/catalog';
import { type Amount, ok, refuse, type Result, type UserError } from '@carrel/core';
import type { PatronStanding } from '@carrel/patrons';
import { type ActiveHold, canFill } from '../holds/hold-rules';
import type { LoanFacts } from '../loans/loan-store';
import { type CirculationPolicy, lendingDaysAt } from '../rules/circulation-policy';
import type { CirculationRule } from '../rules/circulation-rule.entity';
import { dueInstant } from '../rules/due-dates';
import { block, patronBlocks } from './blocks';
import { neverOpen } from './desk-refusals';

/** All that a renewal is decided on. */
export interface RenewalCase {
  loan: LoanFacts;
  item: ItemFacts;
  patron: PatronStanding;
  balance: Amount;
  queue: ActiveHold[];
  rule: CirculationRule;
}

export function renewalBlocks(
  { loan, item, patron, balance, queue, rule }: RenewalCase,
  policy: CirculationPolicy,
): UserError[] {
  const blocks = patronBlocks(patron, balance, policy);
  if (loan.renewals >= rule.renewalsAllowed) {
    blocks.push(
      block(
        'TOO_MANY_RENEWALS',
        `The loan has had ${loan.renewals} of the ${rule.renewalsAllowed} renewals that the rule allows.`,
      ),
    );
  }
  if (queue.some((hold) => hold.patronId !== patron.id && canFill(item, hold, policy))) {
    blocks.push(block('HELD_FOR_ANOTHER', 'Another patron is waiting for this item.'));
  }
  if (loan.isRecalled) blocks.push(block('RECALLED', 'Another patron has recalled this item.'));
  return blocks;
}

function renewedFrom(
  start: Date,
  { loan, rule }: RenewalCase,
  policy: CirculationPolicy,
): Date | null {
  return dueInstant(
    start,
    rule.renewalLength ?? rule.loanLength,
    rule.unit,
    lendingDaysAt(loan.libraryCode, policy),
  );
}

/** A loan so late that a renewal from its due date would still be overdue is renewed from now. */
function renewedAtDesk(renewal: RenewalCase, policy: CirculationPolicy): Date | null {
  const fromDue = policy.renewsFromDueDate
    ? renewedFrom(renewal.loan.dueAt, renewal, policy)
    : null;
  return fromDue && fromDue > policy.now ? fromDue : renewedFrom(policy.now, renewal, policy);
}

/** The due date that renewing now would give. No override gets past its refusals. */
export function nextDueAt(
  renewal: RenewalCase | undefined,
  policy: CirculationPolicy,
): Result<Date> {
  if (!renewal) return refuse('NO_RULE', 'No circulation rule covers this loan.');
  const dueAt = renewedAtDesk(renewal, policy);
  if (!dueAt) return neverOpen();
  return dueAt > renewal.loan.dueAt
    ? ok(dueAt)
    : refuse('TOO_SOON', 'Renewing now would not make the loan due any later.');
}

export function renewsItself({ rule, patron, loan }: RenewalCase): boolean {
  return Boolean(rule.renewsAutomatically && patron.renewsAutomatically && !loan.isHourly);
}

/**
 * The due dates that automatic renewal gives a loan by today: as many as nights on time would have,
 * each counted from the one before. A loan that has been fined starts from today, or those days
 * would be charged for again.
 */
export function automaticRenewals(
  renewal: RenewalCase,
  wasFined: boolean,
  policy: CirculationPolicy,
): Date[] {
  const dates: Date[] = [];
  if (!renewsItself(renewal)) return dates;
  for (let { loan } = renewal; policy.zone.dateOf(loan.dueAt) <= policy.today;) {
    const dueAt = renewedFrom(
      wasFined && dates.length === 0 ? policy.now : loan.dueAt,
      renewal,
      policy,
    );
    if (!dueAt || dueAt <= loan.dueAt || renewalBlocks({ ...renewal, loan }, policy).length > 0)
      break;
    dates.push(dueAt);
    loan = { ...loan, dueAt, renewals: loan.renewals + 1 };
  }
  return dates;
}

// Koha's `auto_renew_error`, which notices test. What can't be put right comes first.
const REFUSAL_REASONS = {
  TOO_MANY_RENEWALS: 'too_many',
  HELD_FOR_ANOTHER: 'on_reserve',
  // Koha says `recalled`, which its own notices have no words for.
  RECALLED: 'on_reserve',
  EXPIRED: 'auto_account_expired',
  OWES_TOO_MUCH: 'auto_too_much_oweing',
};

/** Why automatic renewal gave no new due date, or that it gave the last. Null for a plain renewal. */
export function automaticRenewalReason(
  renewal: RenewalCase,
  renewals: number,
  policy: CirculationPolicy,
): string | null {
  if (renewals > 0)
    return renewal.loan.renewals + renewals < renewal.rule.renewalsAllowed
      ? null
      : 'auto_renew_final';
  const codes = renewalBlocks(renewal, policy).map(({ code }) => code);
  const [, reason] = Object.entries(REFUSAL_REASONS).find(([code]) => codes.includes(code)) ?? [];
  return reason ?? (codes.length > 0 ? 'restriction' : 'item_denied_renewal');
}
