import { type Charge, Ledger } from '@carrel/cash';
import type { Amount, RequestContext, Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import {
  CirculationPolicies,
  type CirculationPolicy,
  fineSettingsAt,
} from '../rules/circulation-policy';
import { fineFor } from '../rules/fine-rules';
import { FineDescriptions } from './fine-descriptions';
import { describeItem, type LoanFacts } from './loan-store';

/** Each renewal starts a fine of its own. Moving a due date does not, so its fine is worked out anew. */
export const fineKey = ({ id, renewals }: Pick<LoanFacts, 'id' | 'renewals'>): string =>
  `fine:${id}:${renewals}`;

export const lossKey = ({ id }: Pick<LoanFacts, 'id'>): string => `lost:${id}`;

function chargeOn(
  loan: LoanFacts,
  type: string,
  sourceKey: string,
  amount: Amount,
  reason?: string,
): Charge {
  const { id: loanId, patronId, itemId, libraryCode } = loan;
  return {
    sourceKey,
    type,
    amount,
    reason,
    loanId,
    patronId,
    itemId,
    libraryCode,
    description: describeItem(loan),
  };
}

function fineUntil(loan: LoanFacts, until: Date, policy: CirculationPolicy): Amount {
  const rule = policy.rules.ruleFor(loan);
  return rule ? fineFor(loan.dueAt, until, rule, fineSettingsAt(loan.libraryCode, policy)) : 0n;
}

/** What loans cost their borrowers. Each method takes loans that the caller has locked. */
@Injectable()
export class Fines {
  constructor(
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly descriptions: FineDescriptions,
  ) {}

  /** As of the start of today, so that the time at which this runs makes no difference. */
  async accrue(tx: Transaction, loans: LoanFacts[], reason?: string): Promise<number> {
    const policy = await this.policies.current(tx);
    const until = policy.zone.startOf(policy.today);
    const fines = loans.map((loan) => ({ loan, amount: fineUntil(loan, until, policy) }));
    return this.setFines(tx, fines, reason);
  }

  /** The last word on the present due date. It may be less than has accrued, after a backdated return. */
  async settle(tx: Transaction, loan: LoanFacts, until: Date): Promise<Amount> {
    const policy = await this.policies.current(tx);
    const amount = fineUntil(loan, until, policy);
    const reason = until < policy.now ? 'Backdated return' : undefined;
    await this.setFines(tx, [{ loan, amount }], reason);
    return amount;
  }

  async forgive(tx: Transaction, loan: LoanFacts): Promise<void> {
    await this.ledger.setCharges(tx, [
      chargeOn(loan, 'OVERDUE', fineKey(loan), 0n, 'Forgiven at check-in'),
    ]);
  }

  /** The ids of those of the loans that have been fined since their last renewal. */
  async alreadyFined(ctx: RequestContext, loans: LoanFacts[]): Promise<Set<number>> {
    const charged = await this.ledger.charged(ctx, loans.map(fineKey));
    return new Set(loans.filter((loan) => charged.get(fineKey(loan))?.amount).map(({ id }) => id));
  }

  async chargeForLoss(tx: Transaction, loan: LoanFacts, price: Amount): Promise<void> {
    await this.ledger.setCharges(tx, [chargeOn(loan, 'LOST', lossKey(loan), price)]);
  }

  /** Says whether there was a charge to take back. */
  async refundLoss(tx: Transaction, loan: LoanFacts): Promise<boolean> {
    return (
      (await this.ledger.setCharges(tx, [
        chargeOn(loan, 'LOST', lossKey(loan), 0n, 'The item was found'),
      ])) > 0
    );
  }

  /** A line keeps its first description, so only a fine that is new is worded. */
  private async setFines(
    tx: Transaction,
    fines: { loan: LoanFacts; amount: Amount }[],
    reason?: string,
  ): Promise<number> {
    const late = fines.filter(({ amount }) => amount > 0n).map(({ loan }) => loan);
    const charged = await this.ledger.charged(tx, late.map(fineKey));
    const worded = await this.descriptions.of(
      tx,
      late.filter((loan) => !charged.has(fineKey(loan))),
    );
    return this.ledger.setCharges(
      tx,
      fines.map(({ loan, amount }) => ({
        ...chargeOn(loan, 'OVERDUE', fineKey(loan), amount, reason),
        description: worded.get(loan.id) ?? describeItem(loan),
      })),
    );
  }
}
