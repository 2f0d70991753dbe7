import {
  EventType,
  ok,
  Outbox,
  refuse,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { EntryKind } from '../accounts/account.entity';
import { Accounts } from '../accounts/accounts';
import { Ledger } from '../accounts/ledger';
import { allocate, type Part, totalOf } from '../accounts/ledger-rules';
import { type NewLine, Postings } from '../accounts/postings';
import { Tills } from '../registers/tills';
import type { PayInput, SettlingInput } from './payment-inputs';
import { amountUpTo, NO_PATRON, openParts, pairOff, wordsRefusal } from './payment-rules';

/** A payment or a write-off was made. */
export const CHARGES_SETTLED = new EventType<{ lineId: number }>('ChargesSettled');

/** Settles a patron's charges, oldest first. */
@Injectable()
export class Payments {
  constructor(
    private readonly accounts: Accounts,
    private readonly postings: Postings,
    private readonly tills: Tills,
    private readonly ledger: Ledger,
    private readonly outbox: Outbox,
  ) {}

  async pay(tx: Transaction, patronId: number, input: PayInput): Promise<Result<number>> {
    const parts = await this.partsToSettle(tx, patronId, input);
    if (!parts.ok) return parts;
    const request = { ...input.tender, tendered: input.tendered };
    const tender = await this.tills.tender(tx, request, totalOf(parts.value));
    if (!tender.ok) return tender;
    return this.settle(
      tx,
      { ...tender.value, patronId, type: 'PAYMENT', note: input.note },
      parts.value,
    );
  }

  async writeOff(tx: Transaction, patronId: number, input: SettlingInput): Promise<Result<number>> {
    const parts = await this.partsToSettle(tx, patronId, input);
    if (!parts.ok) return parts;
    return this.settle(tx, { patronId, type: 'WRITEOFF', note: input.note }, parts.value);
  }

  /** Sets unused credit against unpaid charges. The balance stays as it is. */
  async applyCredit(tx: Transaction, patronId: number): Promise<Result<null>> {
    const lines = await this.accounts.lock(tx, patronId);
    if (!lines) return NO_PATRON;
    const offsets = pairOff(
      openParts(lines.filter(({ isCredit }) => isCredit)),
      openParts(lines.filter(({ isCredit }) => !isCredit)),
    );
    if (offsets.length === 0)
      return refuse('NOTHING_LEFT', 'This needs both unused credit and an unpaid charge.');
    await this.postings.offset(tx, EntryKind.APPLY, offsets);
    return ok();
  }

  private async partsToSettle(
    tx: Transaction,
    patronId: number,
    input: SettlingInput,
  ): Promise<Result<Part[]>> {
    const lines = await this.accounts.lock(tx, patronId);
    if (!lines) return NO_PATRON;
    const wanted = input.lineIds && new Set(input.lineIds.map(toRowId));
    const charges = lines.filter(({ id, isCredit }) => !isCredit && (!wanted || wanted.has(id)));
    if (wanted && charges.length < wanted.size)
      return refuse(
        'NOT_FOUND',
        "One of these is not a charge on this patron's account.",
        'lineIds',
      );
    const open = openParts(charges);
    const what = wanted ? 'is owed on what was chosen' : 'is owed';
    const amount =
      wordsRefusal(input) ??
      amountUpTo(input.amount, totalOf(open), await this.ledger.currency(tx), what);
    return amount.ok ? ok(allocate(amount.value, open)) : amount;
  }

  private async settle(
    tx: Transaction,
    credit: Omit<NewLine, 'amount'>,
    parts: Part[],
  ): Promise<Result<number>> {
    const creditId = await this.postings.addLine(tx, { ...credit, amount: -totalOf(parts) });
    await this.postings.offset(
      tx,
      EntryKind.SETTLE,
      parts.map(({ lineId, amount }) => ({ debitId: lineId, creditId, amount })),
    );
    await this.outbox.add(tx, CHARGES_SETTLED, { lineId: creditId });
    return ok(creditId);
  }
}
