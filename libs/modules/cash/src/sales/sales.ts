import {
  amountOf,
  decimalIn,
  ok,
  Preferences,
  quoted,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType, Int } from '@nestjs/graphql';
import { EntryKind } from '../accounts/account.entity';
import { Ledger } from '../accounts/ledger';
import { totalOf } from '../accounts/ledger-rules';
import { type NewLine, type Offset, Postings } from '../accounts/postings';
import { MAX_AMOUNT, readAmount } from '../accounts/typed-amount';
import { TenderInput, Text } from '../payments/payment-inputs';
import { ENABLE_POINT_OF_SALE, USE_CASH_REGISTERS } from '../preferences';
import { Tills } from '../registers/tills';
import { CashTypes } from '../types/types';

const MAX_ITEMS = 100;
const MAX_QUANTITY = 9999;

@InputType({ description: 'Some of one item for sale.' })
export class SaleItemInput {
  @Field({ description: 'The code of an account type that is sold.' })
  type!: string;

  @Field(() => Int, { defaultValue: 1, description: 'How many, up to 9,999.' })
  quantity!: number;

  @Text('The price of one, as 1.50 or 1,50. The listed price, unless given.')
  price?: string | null;
}

@InputType({ description: 'A sale to anyone, paid at once.' })
export class SaleInput {
  @Field(() => [SaleItemInput], { description: 'What is sold: 1 to 100 rows.' })
  items!: SaleItemInput[];

  @Field(() => TenderInput, { description: 'How and where it is paid.' })
  tender!: TenderInput;

  @Text('The cash handed over, if there is change to give.')
  tendered?: string | null;
}

/** A sale is a charge for each item and one credit that pays them all, on nobody's account. */
@Injectable()
export class Sales {
  constructor(
    private readonly preferences: Preferences,
    private readonly postings: Postings,
    private readonly types: CashTypes,
    private readonly tills: Tills,
    private readonly ledger: Ledger,
  ) {}

  async areOn(ctx: RequestContext): Promise<boolean> {
    return (
      (await this.preferences.get(ctx, ENABLE_POINT_OF_SALE)) &&
      this.preferences.get(ctx, USE_CASH_REGISTERS)
    );
  }

  async sell(tx: Transaction, input: SaleInput): Promise<Result<number>> {
    if (!(await this.areOn(tx)))
      return refuse('SWITCHED_OFF', 'Selling needs both EnablePointOfSale and UseCashRegisters.');
    if (input.items.length === 0 || input.items.length > MAX_ITEMS)
      return refuse('INVALID', `A sale has 1 to ${MAX_ITEMS} rows of items.`, 'items');
    const charges: NewLine[] = [];
    for (const [index, item] of input.items.entries()) {
      const charge = await this.chargeFor(tx, item, `items.${index}`);
      if (!charge.ok) return charge;
      charges.push(charge.value);
    }
    const total = totalOf(charges);
    if (total > MAX_AMOUNT) return refuse('TOO_LARGE', 'A sale is at most 999,999,999.', 'items');
    const tender = await this.tills.tender(
      tx,
      { ...input.tender, tendered: input.tendered },
      total,
    );
    if (!tender.ok) return tender;
    const sale = { ...tender.value, patronId: null, type: 'PURCHASE', amount: -total };
    const creditId = await this.postings.addLine(tx, sale);
    const offsets: Offset[] = [];
    for (const charge of charges) {
      const debitId = await this.postings.addLine(tx, { ...charge, libraryCode: sale.libraryCode });
      offsets.push({ debitId, creditId, amount: charge.amount });
    }
    await this.postings.offset(tx, EntryKind.SETTLE, offsets);
    return ok(creditId);
  }

  private async chargeFor(
    tx: Transaction,
    item: SaleItemInput,
    field: string,
  ): Promise<Result<NewLine>> {
    const { quantity } = item;
    const type = await this.types.accountType(tx, item.type);
    if (!type?.isSold || type.isArchived)
      return refuse('NOT_FOUND', `${quoted(item.type)} is not for sale.`, `${field}.type`);
    if (quantity < 1 || quantity > MAX_QUANTITY)
      return refuse('INVALID', 'A quantity is from 1 to 9,999.', `${field}.quantity`);
    const currency = await this.ledger.currency(tx);
    const typed =
      item.price ?? (type.defaultAmount && decimalIn(currency, amountOf(type.defaultAmount)));
    if (typed === null)
      return refuse('REQUIRED', `Give a price for ${type.name}.`, `${field}.price`);
    const price = readAmount(typed, currency, `${field}.price`);
    if (!price.ok) return price;
    return ok({
      patronId: null,
      type: type.code,
      quantity,
      amount: price.value * BigInt(quantity),
    });
  }
}
