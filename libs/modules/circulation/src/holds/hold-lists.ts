import { type ItemFacts, Items } from '@carrel/catalog';
import {
  Database,
  DEFAULT_PAGE_SIZE,
  enumFilter,
  foldText,
  groupBy,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  type Page,
  RequestContext,
  StringFilter,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { isSetAside, ItemStates } from '../items/item-states';
import { matchSearch, RECORD_TITLE } from '../loans/loan-lists';
import { CirculationPolicies } from '../rules/circulation-policy';
import { type ActiveHold, pairWithShelved } from './hold-rules';
import { HoldStore } from './hold-store';
import { Hold, HoldState } from './hold.entity';

const StateFilter = enumFilter('HoldState', HoldState);

export const HOLD_LIST = new List<Hold>({
  name: 'Hold',
  node: Hold,
  key: 'id',
  sorts: { PLACED_AT: ['id'], QUEUE: ['sortKey'], PICKUP_BY: ['pickupBy'], STATE: ['state'] },
  filters: {
    patronId: { type: () => IdFilter, description: 'By patron.' },
    recordId: { type: () => IdFilter, description: 'By record.' },
    state: { type: () => StateFilter, description: 'By state.' },
    pickupLibraryCode: { type: () => StringFilter, description: 'By pick-up library.' },
    needsClearing: {
      type: () => Boolean,
      description: 'By having left an item on the hold shelf.',
      custom: true,
    },
  },
});

export interface Pull {
  holdId: number;
  itemId: number;
}

/** Holds as lists for people to read. */
@Injectable()
export class HoldLists {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly holds: HoldStore,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly policies: CirculationPolicies,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Hold>> {
    const needsClearing = args.filter?.['needsClearing'];
    return this.lists.page(ctx, HOLD_LIST, args, (query) => {
      if (needsClearing != null) query.andWhere({ needsClearing });
      matchSearch(query, args.search, RECORD_TITLE);
    });
  }

  /** The holds for which no item is set aside yet, first in line first. */
  async queueOf(ctx: RequestContext, recordId: number): Promise<ActiveHold[]> {
    const active = await ctx.load('queue', recordId, async (ids) =>
      groupBy(await this.holds.active(ctx, 'record_id', ids), (hold) => hold.recordId),
    );
    return (active ?? []).filter(({ state }) => state === HoldState.QUEUED);
  }

  /** From 1. Null unless it is in the queue. */
  async positionOf(ctx: RequestContext, hold: Hold): Promise<number | null> {
    if (hold.state !== HoldState.QUEUED) return null;
    const queue = await this.queueOf(ctx, hold.recordId ?? 0);
    return queue.findIndex(({ id }) => id === hold.id) + 1 || null;
  }

  /**
   * The items on one library's shelves that would fill a hold, in shelf order. Every library's
   * shelves are paired with the queues, so that two libraries don't both pull for one hold.
   */
  async toPull(
    ctx: RequestContext,
    libraryCode: string,
    args: Pick<ListArgs, 'offset' | 'limit' | 'search'>,
  ): Promise<{ nodes: Pull[]; totalCount: number }> {
    const records = await this.db.query<{ id: number }>(
      ctx,
      `SELECT DISTINCT hold.record_id AS id FROM hold JOIN item ON item.record_id = hold.record_id
       LEFT JOIN loan ON loan.open_item_id = item.id
       WHERE hold.state = 'QUEUED' AND item.current_library_code = ? AND loan.id IS NULL`,
      [libraryCode],
    );
    const recordIds = records.map(({ id }) => id);
    const copies = await this.items.factsOfRecords(ctx, recordIds);
    const states = await this.states.ofMany(
      ctx,
      copies.map(({ id }) => id),
    );
    const isShelved = ({ id }: ItemFacts): boolean =>
      !(states.get(id)?.loanId ?? states.get(id)?.transferId) && !isSetAside(states.get(id));
    const shelved = groupBy(copies.filter(isShelved), ({ recordId }) => recordId);
    const policy = await this.policies.current(ctx);
    const queues = groupBy(
      await this.holds.active(ctx, 'record_id', recordIds),
      ({ recordId }) => recordId,
    );
    const search = foldText(args.search?.trim() ?? '');
    const shelfOf = ({ location, callNumber, title }: ItemFacts): string =>
      `${location ?? ''} ${callNumber ?? ''} ${title}`;
    const pulls = [...queues]
      .flatMap(([recordId, queue]) => pairWithShelved(queue, shelved.get(recordId) ?? [], policy))
      .filter(
        ([, item]) =>
          item.currentLibraryCode === libraryCode &&
          foldText(`${shelfOf(item)} ${item.barcode}`).includes(search),
      )
      .sort(([, a], [, b]) => shelfOf(a).localeCompare(shelfOf(b)) || a.id - b.id);
    const nodes = pulls.slice(args.offset ?? 0).slice(0, args.limit ?? DEFAULT_PAGE_SIZE);
    return {
      nodes: nodes.map(([hold, item]) => ({ holdId: hold.id, itemId: item.id })),
      totalCount: pulls.length,
    };
  }
}
