import { Libraries } from '@carrel/admin';
import { type ItemFacts, Items } from '@carrel/catalog';
import {
  AuditLog,
  type Batch,
  Batches,
  type BatchKind,
  BatchKinds,
  BatchRefusal,
  Database,
  type FieldUpdate,
  FieldUpdates,
  inChunks,
  ok,
  Outcome,
  type PlannedRow,
  type Preview,
  refuse,
  RequestContext,
  type Result,
  Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { CirculationHistory } from '../history/circulation-history';
import { isSetAside, type ItemState, ItemStates } from '../items/item-states';
import { describeItem } from '../loans/loan-store';
import { type Dispatch, TransferStore } from '../transfers/transfer-store';
import { TransferReason } from '../transfers/transfer.entity';
import { RotatingCollection, RotatingCollectionItem } from './rotating-collection.entity';
import { COLLECTIONS_LOG } from './rotating-collections';

interface Rotation {
  collectionId: number;
  toLibraryCode: string;
}

const COLLECTION = 'rotating collection';

/** Sends a rotating collection to a library: a row for the collection, then one for each item. */
@Injectable()
export class CollectionTransfer extends FieldUpdates implements BatchKind<Rotation>, OnModuleInit {
  readonly name = 'collection-transfer';
  readonly title = 'Transfer a rotating collection';
  readonly permission = 'tools.rotating_collections';
  readonly subjectType = 'rotation';

  protected readonly subjects = {
    [COLLECTION]: {
      whyGone: 'The collection has been deleted since.',
      read: (ctx: RequestContext, ids: number[]) => this.readCollections(ctx, ids),
      write: (tx: Transaction, updates: FieldUpdate[]) => this.moveCollections(tx, updates),
    },
    item: {
      whyGone: 'The item has been lent, set aside or deleted since.',
      read: (ctx: RequestContext, ids: number[]) => this.readItems(ctx, ids),
      write: (tx: Transaction, updates: FieldUpdate[]) => this.moveItems(tx, updates),
    },
  };

  constructor(
    private readonly db: Database,
    private readonly kinds: BatchKinds,
    private readonly batches: Batches,
    private readonly libraries: Libraries,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly transfers: TransferStore,
    private readonly history: CirculationHistory,
    private readonly audit: AuditLog,
  ) {
    super();
  }

  onModuleInit(): void {
    this.kinds.register(this);
  }

  async start(
    ctx: RequestContext,
    collectionId: number,
    toLibraryCode: string,
  ): Promise<Result<Batch>> {
    const collection = await this.db
      .repository(ctx, RotatingCollection)
      .findOneBy({ id: collectionId });
    if (!collection) return refuse('NOT_FOUND', 'There is no such collection.');
    const library = await this.libraries.find(ctx, toLibraryCode);
    if (!library) return refuse('NOT_FOUND', 'There is no such library.', 'toLibraryCode');
    const name = `${collection.title} to ${library.name.slice(0, 100)}`;
    return ok(
      await this.batches.start(ctx, this, {
        name,
        settings: { collectionId, toLibraryCode: library.code },
      }),
    );
  }

  async preview(ctx: RequestContext, { collectionId, toLibraryCode }: Rotation): Promise<Preview> {
    const collection = await this.db
      .repository(ctx, RotatingCollection)
      .findOneBy({ id: collectionId });
    if (!collection) throw new BatchRefusal('NOT_FOUND', 'The collection has been deleted.');
    const members = await this.db.repository(ctx, RotatingCollectionItem).findBy({ collectionId });
    const chunks = this.plan(
      ctx,
      collection,
      members.map(({ itemId }) => itemId),
      toLibraryCode,
    );
    return { totalRows: members.length + 1, notes: [], chunks };
  }

  private async *plan(
    ctx: RequestContext,
    collection: RotatingCollection,
    itemIds: number[],
    to: string,
  ): AsyncIterable<PlannedRow[]> {
    const row = {
      line: null,
      subjectType: COLLECTION,
      subjectId: collection.id,
      label: collection.title,
    };
    yield [
      collection.libraryCode === to
        ? { ...row, outcome: Outcome.UNCHANGED, reason: 'The collection is already there.' }
        : {
            ...row,
            outcome: Outcome.UPDATED,
            reason: 'The collection itself.',
            changes: { library: [collection.libraryCode, to] },
          },
    ];
    for (const ids of inChunks(itemIds)) {
      const states = await this.states.ofMany(ctx, ids);
      yield [...(await this.items.facts(ctx, ids)).values()].map((item) =>
        itemRow(item, states.get(item.id), to),
      );
    }
  }

  private async readCollections(
    ctx: RequestContext,
    ids: number[],
  ): Promise<Map<number, Record<string, unknown>>> {
    const sql = `SELECT id, library_code AS library FROM rotating_collection WHERE id IN (?) ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`;
    return new Map(
      (await this.db.query<{ id: number }>(ctx, sql, [ids])).map((row) => [row.id, row]),
    );
  }

  private async moveCollections(tx: Transaction, updates: FieldUpdate[]): Promise<void> {
    for (const { subjectId, changes } of updates) {
      await this.db.execute(tx, 'UPDATE rotating_collection SET library_code = ? WHERE id = ?', [
        changes['library'][1],
        subjectId,
      ]);
      await this.audit.record(tx, COLLECTIONS_LOG, [
        { action: 'TRANSFER', subjectType: COLLECTION, subjectId, changes },
      ]);
    }
  }

  private async readItems(
    ctx: RequestContext,
    ids: number[],
  ): Promise<Map<number, Record<string, unknown>>> {
    const items = await (ctx instanceof Transaction
      ? this.items.lock(ctx, ids)
      : this.items.facts(ctx, ids));
    const free = [...(await this.states.ofMany(ctx, ids)).values()].filter(
      (state) => !state.loanId && !isSetAside(state),
    );
    return new Map(
      free.map(({ id, transferTo }) => [
        id,
        { currentLibrary: items.get(id)?.currentLibraryCode, inTransitTo: transferTo },
      ]),
    );
  }

  private async moveItems(tx: Transaction, updates: FieldUpdate[]): Promise<void> {
    const ids = updates.map(({ subjectId }) => subjectId);
    const items = await this.items.facts(tx, ids);
    const dispatches = updates.flatMap(({ subjectId, changes }): Dispatch[] => {
      const [item, to] = [items.get(subjectId), changes['inTransitTo'][1] as string | null];
      return item && to
        ? [{ item, from: item.currentLibraryCode, to, reason: TransferReason.ROTATION }]
        : [];
    });
    await this.transfers.end(tx, [...(await this.states.ofMany(tx, ids)).values()], null);
    await this.transfers.send(tx, dispatches);
    await this.items.setWhereabouts(
      tx,
      updates.map(({ subjectId, changes }) => ({
        id: subjectId,
        currentLibraryCode: changes['currentLibrary'][1] as string,
      })),
    );
    await this.history.record(
      tx,
      updates.map(({ subjectId, changes }) => ({
        type: 'ITEM_MOVED',
        subjectId,
        changes: { currentLibraryCode: changes['currentLibrary'] },
      })),
    );
  }
}

function itemRow(item: ItemFacts, state: ItemState | undefined, to: string): PlannedRow {
  const row = { line: null, subjectType: 'item', subjectId: item.id, label: describeItem(item) };
  const left = (reason: string, outcome = Outcome.SKIPPED): PlannedRow => ({
    ...row,
    outcome,
    reason,
  });
  if (state?.loanId) return left('On loan. It is sent on when it is checked in.');
  if (isSetAside(state))
    return left('Set aside for a patron. It is sent on when it is next checked in.');
  if (item.isLost || item.isWithdrawn) return left(item.isLost ? 'Lost.' : 'Withdrawn.');
  if (state?.transferTo === to) return left('Already on its way there.', Outcome.UNCHANGED);
  if (state?.transferId) return left('In transit elsewhere. It is sent on when it is checked in.');
  if (item.currentLibraryCode === to) return left('Already there.', Outcome.UNCHANGED);
  const changes: PlannedRow['changes'] = {
    currentLibrary: [item.currentLibraryCode, to],
    inTransitTo: [null, to],
  };
  return { ...row, outcome: Outcome.UPDATED, reason: 'Sent with the collection.', changes };
}
