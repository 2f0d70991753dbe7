import { ok, refuse, type Result, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type AccountLine, EntryKind } from '../accounts/account.entity';
import { Accounts } from '../accounts/accounts';
import { Ledger } from '../accounts/ledger';
import {
  allocate,
  moneyIn,
  type Part,
  RECEIVED,
  REFUNDED,
  TAKINGS_BACK,
  totalOf,
  voidObstacle,
} from '../accounts/ledger-rules';
import { type NewLine, type Offset, Postings, type Tender } from '../accounts/postings';
import { Tills } from '../registers/tills';
import type { PayOutInput, RefundInput, TenderInput } from './payment-inputs';
import { amountUpTo, NO_PATRON, openParts, wordsRefusal } from './payment-rules';

const NO_LINE = refuse('NOT_FOUND', 'There is no such line.', 'id');
const { SETTLE, RELEASE } = EntryKind;

const against = (debitId: number, credits: Part[]): Offset[] =>
  credits.map(({ lineId, amount }) => ({ debitId, creditId: lineId, amount }));

/** Voids, refunds and payouts. Each is a new line, and leaves the old ones as they are. */
@Injectable()
export class Corrections {
  constructor(
    private readonly accounts: Accounts,
    private readonly postings: Postings,
    private readonly tills: Tills,
    private readonly ledger: Ledger,
  ) {}

  /** Says that a line should never have been made. What a credit had settled is owed again. */
  async void(tx: Transaction, id: number, note?: string | null): Promise<Result<number>> {
    const found = await this.accounts.line(tx, id);
    if (!found) return NO_LINE;
    const line = (await this.accounts.lock(tx, found.patronId))?.find((it) => it.id === id);
    if (!line) return refuse('CANNOT_VOID', "It is on nobody's account. Refund it instead.");
    const obstacle = voidObstacle(line, line);
    if (obstacle) return refuse('CANNOT_VOID', obstacle);
    if (
      !line.isCredit &&
      !tx.may('updatecharges.manual_invoice') &&
      !tx.may('updatecharges.writeoff')
    )
      return refuse(
        'NOT_ALLOWED',
        'Cancelling a charge needs the permission to add charges or to write them off.',
      );
    const tender = wordsRefusal({ note }) ?? (await this.sameTender(tx, line));
    if (!tender.ok) return tender;
    const newId = await this.postings.addLine(tx, {
      ...tender.value,
      patronId: line.patronId,
      type: line.isCredit ? 'VOID' : 'CANCELLATION',
      amount: -line.amount,
      correctsId: id,
      note,
    });
    const settled = line.shares.map(({ lineId, amount }) => ({
      debitId: lineId,
      creditId: id,
      amount,
    }));
    await this.postings.offset(tx, RELEASE, settled, 'Voided');
    await this.postings.offset(tx, SETTLE, [
      line.isCredit
        ? { debitId: newId, creditId: id, amount: -line.amount }
        : { debitId: id, creditId: newId, amount: line.amount },
    ]);
    return ok(newId);
  }

  /**
   * A REFUND credit takes the place of money that stood against the charge. That money is then
   * the patron's again, to be paid out or kept, and the charge has none left to refund twice.
   */
  async refund(
    tx: Transaction,
    id: number,
    input: RefundInput,
    of: 'account' | 'sale',
  ): Promise<Result<number>> {
    const charge = await this.accounts.line(tx, id);
    if (!charge || (charge.patronId === null) !== (of === 'sale')) return NO_LINE;
    if (charge.isCredit || TAKINGS_BACK.includes(charge.type))
      return refuse('INVALID', 'Only a charge or a sold item can be refunded.', 'id');
    const { patronId } = charge;
    const hasAccount = (await this.accounts.lock(tx, patronId)) !== null;
    if (!hasAccount && !input.tender)
      return refuse(
        'REQUIRED',
        'There is no account to credit, so choose a payment type.',
        'tender',
      );
    await this.postings.lock(tx, [id]);
    const money = moneyIn(await this.accounts.standingOf(tx, id)).reverse();
    const currency = await this.ledger.currency(tx);
    const what = 'was received for it and is still to be refunded';
    const amount = wordsRefusal(input) ?? amountUpTo(input.amount, totalOf(money), currency, what);
    if (!amount.ok) return amount;
    const freed = allocate(amount.value, money);
    const line = { patronId, correctsId: id, note: input.note };
    const refundId = await this.postings.addLine(tx, {
      ...line,
      type: 'REFUND',
      amount: -amount.value,
    });
    await this.postings.offset(tx, RELEASE, against(id, freed), REFUNDED);
    await this.postings.offset(
      tx,
      SETTLE,
      against(id, [{ lineId: refundId, amount: amount.value }]),
    );
    if (!input.tender) return ok(refundId);
    const paidOut = await this.handOver(tx, line, input.tender, freed);
    return paidOut.ok ? ok(refundId) : paidOut;
  }

  /** Hands back credit that came in as money. */
  async payOut(tx: Transaction, patronId: number, input: PayOutInput): Promise<Result<number>> {
    const lines = await this.accounts.lock(tx, patronId);
    if (!lines) return NO_PATRON;
    const money = openParts(lines.filter(({ type }) => RECEIVED.includes(type)));
    const currency = await this.ledger.currency(tx);
    const what = 'of the credit came in as money';
    const amount = wordsRefusal(input) ?? amountUpTo(input.amount, totalOf(money), currency, what);
    if (!amount.ok) return amount;
    return this.handOver(
      tx,
      { patronId, note: input.note },
      input.tender,
      allocate(amount.value, money),
    );
  }

  private async handOver(
    tx: Transaction,
    line: Omit<NewLine, 'type' | 'amount'>,
    request: TenderInput,
    money: Part[],
  ): Promise<Result<number>> {
    const amount = totalOf(money);
    const tender = await this.tills.tender(tx, request, amount);
    if (!tender.ok) return tender;
    const id = await this.postings.addLine(tx, {
      ...line,
      ...tender.value,
      type: 'PAYOUT',
      amount,
    });
    await this.postings.offset(tx, SETTLE, against(id, money));
    return ok(id);
  }

  /** A voided payment leaves the register that took it, in the period that is open now. */
  private async sameTender(
    tx: Transaction,
    { paymentTypeCode, registerId, period }: AccountLine,
  ): Promise<Result<Partial<Tender>>> {
    if (!paymentTypeCode) return ok({});
    if (!registerId) return ok({ paymentTypeCode });
    const place = await this.tills.at(tx, registerId);
    if (!place.ok) return place;
    // Once it has been counted, taking it out of the drawer is as good as a refund.
    return place.value.period === period || tx.may('updatecharges.refund')
      ? ok({ ...place.value, paymentTypeCode })
      : refuse(
          'NOT_ALLOWED',
          'This payment has been cashed up. Voiding it needs the permission updatecharges.refund.',
        );
  }
}
