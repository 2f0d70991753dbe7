import {
  type Amount,
  decimalIn,
  decimalsOf,
  ok,
  Preferences,
  refuse,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Ledger } from '../accounts/ledger';
import type { Tender } from '../accounts/postings';
import { readAmount } from '../accounts/typed-amount';
import { USE_CASH_REGISTERS } from '../preferences';
import { CashTypes } from '../types/types';
import { Registers } from './registers';

export interface TenderRequest {
  paymentType: string;
  registerId?: string | number | null;
  tendered?: string | null;
}

type Place = Pick<Tender, 'registerId' | 'period' | 'libraryCode'>;

export const ELSEWHERE = refuse(
  'ELSEWHERE',
  'That register is at another library than you are.',
  'registerId',
);

/** Money moves only in a register of the library at which one is working. */
export function isElsewhere({ actor }: Transaction, register: { libraryCode: string }): boolean {
  return actor?.libraryCode != null && actor.libraryCode !== register.libraryCode;
}

/** Decides how and where money changes hands, and holds that register until the transaction ends. */
@Injectable()
export class Tills {
  constructor(
    private readonly preferences: Preferences,
    private readonly registers: Registers,
    private readonly types: CashTypes,
    private readonly ledger: Ledger,
  ) {}

  async tender(tx: Transaction, request: TenderRequest, amount: Amount): Promise<Result<Tender>> {
    const type = await this.types.paymentType(tx, request.paymentType);
    if (!type || type.isArchived)
      return refuse('NOT_FOUND', 'There is no such payment type in use.', 'paymentType');
    // A rule can make a fine finer than any coin.
    const currency = await this.ledger.currency(tx);
    if (amount % 10n ** BigInt(6 - decimalsOf(currency)) !== 0n) {
      const message = `${decimalIn(currency, amount)} can't be paid in ${currency}. Give a rounder amount.`;
      return refuse('TOO_PRECISE', message, 'amount');
    }
    const tendered = tenderedFor(currency, request.tendered, amount, type.isCash);
    if (!tendered.ok) return tendered;
    const place = await this.place(tx, request.registerId);
    if (!place.ok) return place;
    return ok({ ...place.value, paymentTypeCode: type.code, tendered: tendered.value });
  }

  async at(tx: Transaction, registerId: number): Promise<Result<Place>> {
    const register = await this.registers.lock(tx, registerId);
    if (!register) return refuse('NOT_FOUND', 'There is no such register.', 'registerId');
    if (register.isArchived)
      return refuse('ARCHIVED', `The register ${register.name} is archived.`, 'registerId');
    if (isElsewhere(tx, register)) return ELSEWHERE;
    const period = await this.registers.openPeriod(tx, registerId);
    return ok({ registerId, period, libraryCode: register.libraryCode });
  }

  private async place(tx: Transaction, given: TenderRequest['registerId']): Promise<Result<Place>> {
    const libraryCode = tx.actor?.libraryCode ?? null;
    if (!(await this.preferences.get(tx, USE_CASH_REGISTERS))) {
      return given
        ? refuse('SWITCHED_OFF', 'UseCashRegisters is off.', 'registerId')
        : ok({ registerId: null, period: null, libraryCode });
    }
    if (!given) {
      const [first] = await this.registers.inUseAt(tx, libraryCode ?? '');
      if (first?.isDefault) return this.at(tx, first.id);
      const message = first
        ? 'Choose a register.'
        : 'This library has no register. Add one under Administration.';
      return refuse('REQUIRED', message, 'registerId');
    }
    return this.at(tx, toRowId(given));
  }
}

function tenderedFor(
  currency: string,
  typed: string | null | undefined,
  due: Amount,
  isCash: boolean,
): Result<Amount | null> {
  if (!typed) return ok();
  const tendered = readAmount(typed, currency, 'tendered');
  if (!tendered.ok) return tendered;
  if (tendered.value < due)
    return refuse(
      'TOO_LITTLE',
      `That is less than the ${decimalIn(currency, due)} due.`,
      'tendered',
    );
  return isCash || tendered.value === due
    ? tendered
    : refuse('NOT_CASH', 'Change is given only for cash.', 'tendered');
}
