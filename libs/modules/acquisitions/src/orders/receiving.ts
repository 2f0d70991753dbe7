import { ItemEditing } from '@carrel/catalog';
import {
  amountOf,
  Clock,
  Database,
  type EditableTable,
  EventType,
  Idempotency,
  ok,
  Outbox,
  quoted,
  RecordEditor,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Funds } from '../funds/funds';
import { ACQUISITIONS_LOG } from '../logs';
import { Rows } from '../storage/rows';
import { SuggestionStatus } from '../suggestions/suggestion.entity';
import { Suggestions } from '../suggestions/suggestions';
import { OrderLine, OrderReceipt, type OrderReceiptInput } from './order-line.entity';
import { OrderLines } from './order-lines';
import { LINE_TABLE, notAwaitedErrors, receiptErrors } from './order-rules';

export const ORDER_RECEIVED = new EventType<{ orderLineId: number }>('OrderReceived');

const RECEIPT_TABLE: EditableTable<OrderReceipt> = {
  entity: OrderReceipt,
  key: 'id',
  noun: 'order receipt',
  auditModule: ACQUISITIONS_LOG,
};

/** Turns ordered copies into spent money and items. */
@Injectable()
export class Receiving {
  constructor(
    private readonly db: Database,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
    private readonly lines: OrderLines,
    private readonly funds: Funds,
    private readonly items: ItemEditing,
    private readonly suggestions: Suggestions,
    private readonly idempotency: Idempotency,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async receive(
    ctx: RequestContext,
    id: number,
    { mayOverspend, ...input }: OrderReceiptInput,
    key?: string | null,
  ): Promise<Result<OrderLine | null>> {
    const received = await this.idempotency.transaction(
      ctx,
      key,
      ['receive order', id, input],
      (outer) =>
        this.lines.withLine(outer, id, async (tx, line, basket) => {
          const blocks = notAwaitedErrors(line, basket.orderedOn);
          const errors = blocks.length > 0 ? blocks : receiptErrors(line, input);
          if (errors.length > 0) return refuseAll(errors);
          const price = input.price ?? line.price;
          const rise = BigInt(input.quantity) * (amountOf(price) - amountOf(line.price));
          const admitted = mayOverspend ? ok() : await this.funds.admitRise(tx, line.fundId, rise);
          if (!admitted.ok) return admitted;
          const receipt = await this.editor.create(tx, RECEIPT_TABLE, {
            orderLineId: id,
            receivedOn: await this.clock.today(tx),
            quantity: input.quantity,
            price,
            invoiceNumber: input.invoiceNumber,
          });
          if (!receipt.ok) return receipt;
          const made = await this.makeItems(tx, line, receipt.value, {
            ...input,
            homeLibraryCode: input.homeLibraryCode ?? basket.libraryCode,
          });
          if (!made.ok) return made;
          const counted = await this.editor.update(tx, LINE_TABLE, id, {
            quantityReceived: line.quantityReceived + input.quantity,
          });
          if (!counted.ok) return counted;
          await this.suggestions.follow(tx, [id], SuggestionStatus.AVAILABLE);
          await this.outbox.add(tx, ORDER_RECEIVED, { orderLineId: id });
          return ok(id);
        }),
    );
    return received.ok ? ok(await this.rows.byId(ctx, OrderLine, id)) : received;
  }

  /** Takes back a receipt that was a mistake, with the items that it made. */
  async undo(ctx: RequestContext, id: number): Promise<Result<OrderLine>> {
    const found = await this.rows.byId(ctx, OrderReceipt, id);
    if (!found) return refuse('NOT_FOUND', 'There is no such order receipt.');
    return this.lines.withLine(ctx, found.orderLineId, async (tx, line) => {
      const items = await this.db.query<{ id: number }>(
        tx,
        'SELECT id FROM item JOIN order_item ON item_id = id WHERE order_receipt_id = ?',
        [id],
      );
      for (const item of items) {
        const deleted = await this.items.delete(tx, item.id);
        if (!deleted.ok) return deleted;
      }
      await this.db.execute(tx, 'DELETE FROM order_item WHERE order_receipt_id = ?', [id]);
      const receipt = await this.editor.delete(tx, RECEIPT_TABLE, id);
      if (!receipt.ok) return receipt;
      const quantityReceived = line.quantityReceived - receipt.value.quantity;
      if (quantityReceived === 0)
        await (line.cancelledOn
          ? this.suggestions.release(tx, line.id)
          : this.suggestions.awaitAgain(tx, line.id));
      return this.editor.update(tx, LINE_TABLE, line.id, { quantityReceived });
    });
  }

  private async makeItems(
    tx: Transaction,
    line: OrderLine,
    receipt: OrderReceipt,
    { itemTypeCode, homeLibraryCode, callNumber, barcodes }: OrderReceiptInput,
  ): Promise<Result<null>> {
    if (!itemTypeCode) return ok();
    if (line.recordId === null)
      return refuse(
        'NOT_FOUND',
        'Its record has been deleted, so no items can be made.',
        'itemTypeCode',
      );
    for (let copy = 0; copy < receipt.quantity; copy++) {
      const barcode = barcodes?.[copy];
      const item = await this.items.create(tx, line.recordId, {
        itemTypeCode,
        homeLibraryCode,
        callNumber,
        barcode,
        acquisitionPrice: receipt.price,
        price: receipt.price,
      });
      if (!item.ok)
        return refuseAll(
          item.errors.map((error) =>
            error.field?.[0] === 'barcode'
              ? {
                  ...error,
                  field: ['barcodes'],
                  message: `${quoted(barcode ?? '')}: ${error.message}`,
                }
              : error,
          ),
        );
      await this.db.execute(tx, 'INSERT INTO order_item VALUES (?)', [
        [item.value.id, line.id, receipt.id],
      ]);
    }
    return ok();
  }
}
