import {
  type Amount,
  amountOf,
  type EditableTable,
  type LocalDate,
  type UserError,
  userError,
} from '@carrel/core';
import { registerEnumType } from '@nestjs/graphql';
import { ACQUISITIONS_LOG } from '../logs';
import { priceErrors, rangeErrors } from '../storage/checks';
import { OrderLine, type OrderReceiptInput } from './order-line.entity';

const MOST_COPIES = 999;
export const MOST_LINES = 500;

export enum OrderStatus {
  NEW = 'NEW',
  ORDERED = 'ORDERED',
  PARTIAL = 'PARTIAL',
  COMPLETE = 'COMPLETE',
  CANCELLED = 'CANCELLED',
}
registerEnumType(OrderStatus, {
  name: 'OrderStatus',
  description: 'How far a line has come. It is NEW while its basket is open.',
});

export const LINE_TABLE: EditableTable<OrderLine> = {
  entity: OrderLine,
  key: 'id',
  noun: 'order',
  auditModule: ACQUISITIONS_LOG,
  check: ({ quantity, price }) => [
    ...rangeErrors('quantity', quantity, 1, MOST_COPIES),
    ...priceErrors('price', price),
  ],
};

type Counted = Pick<OrderLine, 'quantity' | 'quantityReceived' | 'cancelledOn'>;

/** `stillToCome` in SQL, for a line with this alias. */
export const isOutstanding = (line: string): string =>
  `${line}.cancelled_on IS NULL AND ${line}.quantity_received < ${line}.quantity`;

export function stillToCome({ quantity, quantityReceived, cancelledOn }: Counted): number {
  return cancelledOn ? 0 : quantity - quantityReceived;
}

/** What the line holds of its fund until it comes. */
export function committedBy(line: Counted & { price: string }): Amount {
  return BigInt(stillToCome(line)) * amountOf(line.price);
}

export function statusOf(line: Counted, orderedOn: LocalDate | null): OrderStatus {
  if (line.cancelledOn) return OrderStatus.CANCELLED;
  if (stillToCome(line) === 0) return OrderStatus.COMPLETE;
  if (line.quantityReceived > 0) return OrderStatus.PARTIAL;
  return orderedOn ? OrderStatus.ORDERED : OrderStatus.NEW;
}

/** Why a line can't be received, claimed or cancelled. */
export function notAwaitedErrors(
  line: Counted & { id: number },
  orderedOn: LocalDate | null,
): UserError[] {
  if (!orderedOn)
    return [userError('NOT_ORDERED', `The basket of order ${line.id} has not been ordered yet.`)];
  if (line.cancelledOn) return [userError('CANCELLED', `Order ${line.id} has been cancelled.`)];
  return stillToCome(line) > 0 ? [] : [userError('COMPLETE', `All of order ${line.id} has come.`)];
}

export function receiptErrors(
  line: Counted,
  { quantity, price, itemTypeCode, barcodes }: OrderReceiptInput,
): UserError[] {
  const errors = [
    ...rangeErrors('quantity', quantity, 1, stillToCome(line)),
    ...priceErrors('price', price),
  ];
  if (!barcodes?.length) return errors;
  if (!itemTypeCode)
    errors.push(userError('REQUIRED', 'Copies with barcodes need an item type.', 'itemTypeCode'));
  if (barcodes.length !== quantity)
    errors.push(
      userError(
        'INVALID',
        `Give one barcode for each copy: ${quantity}, not ${barcodes.length}.`,
        'barcodes',
      ),
    );
  return errors;
}
