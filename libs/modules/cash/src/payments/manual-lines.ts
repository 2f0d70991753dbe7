import {
  Database,
  decimalIn,
  amountOf,
  normaliseCode,
  ok,
  quoted,
  refuse,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../accounts/accounts';
import { Ledger } from '../accounts/ledger';
import { Postings } from '../accounts/postings';
import { readAmount } from '../accounts/typed-amount';
import { CashTypes } from '../types/types';
import type { ManualChargeInput } from './payment-inputs';
import { NO_PATRON, wordsRefusal } from './payment-rules';

/** The charges and credits that staff add by hand. */
@Injectable()
export class ManualLines {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly postings: Postings,
    private readonly types: CashTypes,
    private readonly ledger: Ledger,
  ) {}

  async add(
    tx: Transaction,
    patronId: number,
    side: 'charge' | 'credit',
    input: ManualChargeInput,
  ): Promise<Result<number>> {
    if (!(await this.accounts.lock(tx, patronId))) return NO_PATRON;
    const type = await this.types.accountType(tx, input.type);
    if (!type?.isManual || type.isArchived || type.isCredit !== (side === 'credit'))
      return refuse(
        'NOT_FOUND',
        `${quoted(input.type)} is no type of ${side} that staff can add.`,
        'type',
      );
    const currency = await this.ledger.currency(tx);
    const typed =
      input.amount ?? (type.defaultAmount && decimalIn(currency, amountOf(type.defaultAmount)));
    if (typed === null) return refuse('REQUIRED', 'Give an amount.', 'amount');
    const amount = wordsRefusal(input) ?? readAmount(typed, currency, 'amount');
    if (!amount.ok) return amount;
    const loan = input.barcode ? await this.loanOf(tx, patronId, input.barcode) : ok({});
    if (!loan.ok) return loan;
    return ok(
      await this.postings.addLine(tx, {
        ...loan.value,
        patronId,
        type: type.code,
        amount: type.isCredit ? -amount.value : amount.value,
        description: input.description,
        note: input.note,
      }),
    );
  }

  /** A charge names an item only through a loan, so that anonymising the loan reaches it. */
  private async loanOf(
    tx: Transaction,
    patronId: number,
    barcode: string,
  ): Promise<Result<{ itemId: number; loanId: number }>> {
    const [found] = await this.db.query<{ itemId: number; loanId: number | null }>(
      tx,
      `SELECT id AS itemId, (SELECT MAX(id) FROM loan WHERE item_id = item.id AND patron_id = ?) AS loanId
       FROM item WHERE barcode = ?`,
      [patronId, normaliseCode(barcode)],
    );
    if (!found)
      return refuse('NOT_FOUND', `No item has the barcode ${quoted(barcode)}.`, 'barcode');
    return found.loanId
      ? ok({ itemId: found.itemId, loanId: found.loanId })
      : refuse('NOT_BORROWED', 'No loan of that item to this patron is on record.', 'barcode');
  }
}
