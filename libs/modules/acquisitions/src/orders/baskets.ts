import {
  Clock,
  Database,
  type EditableTable,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  type Page,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  SortDirection,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type Totals, totalsBy } from '../funds/funds';
import { KohaRows } from '../koha/koha-rows';
import { ACQUISITIONS_LOG } from '../logs';
import { libraryErrors } from '../storage/checks';
import { Rows } from '../storage/rows';
import { SuggestionStatus } from '../suggestions/suggestion.entity';
import { Suggestions } from '../suggestions/suggestions';
import { VendorMail } from '../vendors/vendor-mail';
import { Vendor } from '../vendors/vendor.entity';
import { Basket, type BasketInput } from './basket.entity';
import { OrderLine } from './order-line.entity';
import { OrderLines } from './order-lines';
import { stillToCome } from './order-rules';

const BASKET_TABLE: EditableTable<Basket> = {
  entity: Basket,
  key: 'id',
  noun: 'basket',
  auditModule: ACQUISITIONS_LOG,
  check: libraryErrors,
};

export const BASKET_LIST = new List<Basket>({
  name: 'Basket',
  node: Basket,
  key: 'id',
  sorts: { CREATED_ON: ['createdOn'], NAME: ['name'], ORDERED_ON: ['orderedOn'] },
  defaultDirection: SortDirection.DESC,
  searches: ['name', 'staffNote'],
  filters: {
    vendorId: { type: () => IdFilter, description: 'By vendor.' },
    isOpen: { type: () => Boolean, description: 'By not having been ordered yet.', custom: true },
  },
});

@Injectable()
export class Baskets {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
    private readonly lines: OrderLines,
    private readonly suggestions: Suggestions,
    private readonly koha: KohaRows,
    private readonly mail: VendorMail,
    private readonly clock: Clock,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Basket>> {
    const isOpen = args.filter?.['isOpen'];
    return this.lists.page(ctx, BASKET_LIST, args, (query) => {
      if (isOpen != null) query.where(`node.orderedOn IS ${isOpen ? '' : 'NOT '}NULL`);
    });
  }

  totals(ctx: RequestContext, id: number): Promise<Totals> {
    return totalsBy(this.db, ctx, 'basket_id', id);
  }

  linesOf(ctx: RequestContext, id: number): Promise<OrderLine[]> {
    return this.rows.under(ctx, OrderLine, 'basketId', id);
  }

  create(ctx: RequestContext, vendorId: number, input: BasketInput): Promise<Result<Basket>> {
    return this.db.transaction(ctx, async (tx) => {
      const vendor = await this.rows.lock(tx, Vendor, vendorId);
      if (!vendor) return refuse('NOT_FOUND', 'There is no such vendor.', 'vendorId');
      if (vendor.isRetired)
        return refuse('VENDOR_RETIRED', `${vendor.name} is no longer used.`, 'vendorId');
      return this.editor.create(tx, BASKET_TABLE, {
        ...input,
        vendorId,
        createdOn: await this.clock.today(tx),
      });
    });
  }

  update(ctx: RequestContext, id: number, input: BasketInput): Promise<Result<Basket>> {
    return this.editor.update(ctx, BASKET_TABLE, id, input);
  }

  delete(ctx: RequestContext, id: number): Promise<Result<unknown>> {
    return this.withBasket<unknown>(ctx, id, async (tx, basket, lines) => {
      if (basket.orderedOn)
        return refuse(
          'ORDERED',
          "A basket that has been ordered can't be deleted. Cancel its lines instead.",
        );
      for (const line of lines) {
        const deleted = await this.lines.delete(tx, line.id);
        if (!deleted.ok) return deleted;
      }
      return this.editor.delete(tx, BASKET_TABLE, id);
    });
  }

  /** A vendor may fill a second e-mail too, so a basket that has been ordered needs `again`. */
  order(
    ctx: RequestContext,
    id: number,
    { byEmail, again = false }: { byEmail: boolean; again?: boolean },
  ): Promise<Result<Basket>> {
    return this.withBasket(ctx, id, async (tx, basket, lines) => {
      const lineIds = lines.filter((line) => stillToCome(line) > 0).map((line) => line.id);
      if (basket.orderedOn && !again)
        return refuse('ORDERED', 'This basket has been ordered already.');
      if (lineIds.length === 0) return refuse('EMPTY', 'This basket has nothing to order.');
      const today = await this.clock.today(tx);
      const ordered = await this.editor.update(tx, BASKET_TABLE, id, {
        orderedOn: basket.orderedOn ?? today,
        emailedOn: byEmail ? today : undefined,
      });
      if (!basket.orderedOn) await this.suggestions.follow(tx, lineIds, SuggestionStatus.ORDERED);
      if (!byEmail) return ordered;
      const sent = await this.mail.write(tx, basket.vendorId, {
        module: 'orderacquisition',
        code: 'ACQORDER',
        libraryCode: basket.libraryCode,
        values: {
          basket: await this.koha.one(tx, 'aqbasket', id),
          orders: await this.koha.orders(tx, lineIds),
        },
      });
      return sent.ok ? ordered : sent;
    });
  }

  reopen(ctx: RequestContext, id: number): Promise<Result<Basket>> {
    return this.withBasket(ctx, id, async (tx, _basket, lines) =>
      lines.some(({ quantityReceived }) => quantityReceived > 0)
        ? refuse('RECEIVED', "Copies have come from this basket, so it can't be reopened.")
        : this.editor.update(tx, BASKET_TABLE, id, { orderedOn: null }),
    );
  }

  private withBasket<T>(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, basket: Basket, lines: OrderLine[]) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const basket = await this.rows.lock(tx, Basket, id);
      return basket
        ? work(tx, basket, await this.linesOf(tx, id))
        : refuse('NOT_FOUND', 'There is no such basket.');
    });
  }
}
