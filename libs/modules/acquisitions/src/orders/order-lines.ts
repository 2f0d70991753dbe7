import { CatalogTies, RecordDeletionBlockers } from '@carrel/catalog';
import {
  blockedBy,
  Clock,
  Database,
  Idempotency,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  RecordEditor,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ID } from '@nestjs/graphql';
import { Funds } from '../funds/funds';
import { rowIdIn, Rows } from '../storage/rows';
import { Suggestions } from '../suggestions/suggestions';
import { BriefRecords } from '../titles/brief-records';
import { Basket } from './basket.entity';
import { Followers } from './followers';
import { type NewOrderLineInput, OrderLine, type OrderLineInput } from './order-line.entity';
import {
  committedBy,
  isOutstanding,
  LINE_TABLE,
  MOST_LINES,
  notAwaitedErrors,
} from './order-rules';

export const LINE_LIST = new List<OrderLine>({
  name: 'OrderLine',
  node: OrderLine,
  key: 'id',
  sorts: { NUMBER: ['id'], TITLE: ['title'], PRICE: ['price'] },
  searches: ['title', 'staffNote', 'vendorNote'],
  filters: {
    basketId: { type: () => IdFilter, description: 'By basket.' },
    fundId: { type: () => IdFilter, description: 'By fund.' },
    recordId: { type: () => IdFilter, description: 'By record.' },
    vendorId: { type: () => ID, description: 'By vendor.', custom: true },
    isAwaited: {
      type: () => Boolean,
      description: 'By being ordered, with copies still to come.',
      custom: true,
    },
    isLate: {
      type: () => Boolean,
      description: "By being awaited for longer than the vendor's delivery time.",
      custom: true,
    },
  },
});

const ofBasket = (condition: string): string =>
  `EXISTS (SELECT 1 FROM basket JOIN vendor ON vendor.id = basket.vendor_id WHERE basket.id = node.basket_id AND ${condition})`;
const IS_AWAITED = `(${isOutstanding('node')} AND ${ofBasket('ordered_on IS NOT NULL')})`;
const IS_LATE = `(${isOutstanding('node')} AND ${ofBasket('DATEDIFF(:today, ordered_on) > delivery_days')})`;

const alreadyOrdered = (): Result<never> =>
  refuse('ORDERED', 'This basket has been ordered. Reopen it first.');

@Injectable()
export class OrderLines {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
    private readonly funds: Funds,
    private readonly records: BriefRecords,
    private readonly followers: Followers,
    private readonly suggestions: Suggestions,
    private readonly idempotency: Idempotency,
    private readonly clock: Clock,
    blockers: RecordDeletionBlockers,
    ties: CatalogTies,
  ) {
    ties.register({ to: 'record', table: 'order_line', column: 'record_id' });
    blockers.register(
      blockedBy(
        db,
        'The record is on order.',
        'order_line',
        'record_id',
        isOutstanding('order_line'),
      ),
    );
  }

  async page(ctx: RequestContext, args: ListArgs): Promise<Page<OrderLine>> {
    const { vendorId, isAwaited, isLate } = args.filter ?? {};
    const today = await this.clock.today(ctx);
    return this.lists.page(ctx, LINE_LIST, args, (query) => {
      if (vendorId)
        query.andWhere(ofBasket('vendor.id = :vendor'), { vendor: toRowId(String(vendorId)) });
      if (isAwaited != null) query.andWhere(isAwaited ? IS_AWAITED : `NOT ${IS_AWAITED}`);
      if (isLate != null) query.andWhere(isLate ? IS_LATE : `NOT ${IS_LATE}`, { today });
    });
  }

  /** Whoever changes a line locks its basket first, and then the line, the fund and the suggestion. */
  withLine<T>(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, line: OrderLine, basket: Basket) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const basket = await this.rows.lock(
        tx,
        Basket,
        (await this.rows.byId(tx, OrderLine, id))?.basketId ?? 0,
      );
      const line = await this.rows.lock(tx, OrderLine, id);
      return basket && line
        ? work(tx, line, basket)
        : refuse('NOT_FOUND', 'There is no such order.');
    });
  }

  /** `mayOverspend` is no part of what is repeated: the first try may have used up the fund. */
  async createOnce(
    ctx: RequestContext,
    basketId: number,
    input: NewOrderLineInput,
    key?: string | null,
  ): Promise<Result<OrderLine | null>> {
    const request = ['add order', basketId, { ...input, mayOverspend: undefined }];
    const added = await this.idempotency.transaction(ctx, key, request, async (tx) => {
      const line = await this.create(tx, basketId, input);
      return line.ok ? ok(line.value.id) : line;
    });
    return added.ok ? ok(await this.rows.byId(ctx, OrderLine, added.value)) : added;
  }

  create(
    ctx: RequestContext,
    basketId: number,
    input: NewOrderLineInput,
  ): Promise<Result<OrderLine>> {
    const { recordId, quantity = 1, price, staffNote, vendorNote } = input;
    const [fundId, suggestionId] = [rowIdIn(input.fundId), rowIdIn(input.suggestionId)];
    return this.db.transaction(ctx, async (tx) => {
      const basket = await this.rows.lock(tx, Basket, basketId);
      if (!basket) return refuse('NOT_FOUND', 'There is no such basket.', 'basketId');
      if (basket.orderedOn) return alreadyOrdered();
      if ((await this.db.repository(tx, OrderLine).countBy({ basketId })) >= MOST_LINES)
        return refuse('TOO_MANY', `A basket can have ${MOST_LINES} lines. Start another.`);
      if (fundId == null) return refuse('REQUIRED', 'Choose a fund.', 'fundId');
      const cost = committedBy({
        quantity: quantity ?? 0,
        price: price ?? '0',
        quantityReceived: 0,
        cancelledOn: null,
      });
      const admitted = await this.funds.admit(tx, fundId, cost, input.mayOverspend ?? false);
      if (!admitted.ok) return admitted;

      const suggested =
        suggestionId == null ? ok() : await this.suggestions.lockForOrder(tx, suggestionId);
      if (!suggested.ok) return suggested;
      const record = await this.records.recordFor(tx, {
        recordId,
        newTitle: input.newTitle ?? (recordId ? null : suggested.value),
      });
      if (!record.ok) return record;

      const line = await this.editor.create(tx, LINE_TABLE, {
        ...{ basketId, fundId, quantity, price, staffNote, vendorNote },
        recordId: record.value.id,
        title: record.value.title,
        createdOn: await this.clock.today(tx),
      });
      if (line.ok && suggestionId != null)
        await this.suggestions.attach(tx, suggestionId, line.value.id);
      return this.followed(tx, line, input.notifiedCardNumbers);
    });
  }

  update(
    ctx: RequestContext,
    id: number,
    { notifiedCardNumbers, mayOverspend, ...input }: OrderLineInput,
  ): Promise<Result<OrderLine>> {
    return this.withLine(ctx, id, async (tx, line, basket) => {
      const [quantity, price] = [input.quantity ?? line.quantity, input.price ?? line.price];
      const fundId = rowIdIn(input.fundId) ?? line.fundId;
      if (basket.orderedOn && quantity !== line.quantity) return alreadyOrdered();
      // What has been spent stays with the fund that paid it.
      if (fundId !== line.fundId && line.quantityReceived > 0)
        return refuse(
          'RECEIVED',
          "Copies have been paid from this fund, so it can't be changed.",
          'fundId',
        );
      const more =
        committedBy({ ...line, quantity, price }) -
        (fundId === line.fundId ? committedBy(line) : 0n);
      const admitted = await this.funds.admit(tx, fundId, more, mayOverspend ?? false);
      if (!admitted.ok) return admitted;
      return this.followed(
        tx,
        await this.editor.update(tx, LINE_TABLE, id, { ...input, fundId }),
        notifiedCardNumbers,
      );
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<OrderLine>> {
    return this.withLine(ctx, id, async (tx, line, basket) => {
      if (basket.orderedOn)
        return refuse('ORDERED', 'This line has been ordered. Cancel it instead.');
      if (line.quantityReceived > 0)
        return refuse('RECEIVED', `Copies of order ${id} have come, so it can't be deleted.`);
      await this.suggestions.release(tx, id);
      return this.editor.delete(tx, LINE_TABLE, id);
    });
  }

  cancel(
    ctx: RequestContext,
    id: number,
    cancellationReason: string | null,
  ): Promise<Result<OrderLine>> {
    return this.withLine(ctx, id, async (tx, line, { orderedOn }) => {
      const errors = notAwaitedErrors(line, orderedOn);
      if (errors.length > 0) return refuseAll(errors);
      if (line.quantityReceived === 0) await this.suggestions.release(tx, id);
      return this.editor.update(tx, LINE_TABLE, id, {
        cancelledOn: await this.clock.today(tx),
        cancellationReason,
      });
    });
  }

  private async followed(
    tx: Transaction,
    line: Result<OrderLine>,
    cards: string[] | null | undefined,
  ): Promise<Result<OrderLine>> {
    if (!line.ok || cards === undefined) return line;
    const set = await this.followers.set(tx, line.value.id, cards ?? []);
    return set.ok ? line : set;
  }
}
