import {
  AuditLog,
  Clock,
  Database,
  type EditableTable,
  inChunks,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  RecordEditor,
  refuse,
  RequestContext,
  type Result,
  SortDirection,
  type Transaction,
  Uploads,
} from '@carrel/core';
import {
  idsIn,
  Patron,
  type PatronSelection,
  PatronSelections,
  rowIdOf,
  type Selected,
} from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { CARDS_LOG } from '../cards-api';
import { CardBatch } from './card-batch.entity';
import { readSelection } from './read-selection';

export const BATCH_LIST = new List<CardBatch>({
  name: 'CardBatch',
  node: CardBatch,
  key: 'id',
  sorts: { CREATED_AT: ['createdAt'], NAME: ['name'] },
  defaultDirection: SortDirection.DESC,
  searches: ['name'],
});

export const MEMBER_LIST = new List<Patron>({
  name: 'CardBatchPatron',
  node: Patron,
  key: 'id',
  sorts: { NAME: ['surname', 'firstName'], CARD_NUMBER: ['cardNumber'] },
  searches: ['surname', 'firstName', 'cardNumber'],
});

const TABLE: EditableTable<CardBatch> = {
  entity: CardBatch,
  key: 'id',
  noun: 'card batch',
  auditModule: CARDS_LOG,
};

export interface BatchAddition {
  cardBatch: CardBatch;
  added: number;
  alreadyThere: number;
  notFound: Selected[];
}

@Injectable()
export class CardBatches {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly selections: PatronSelections,
    private readonly uploads: Uploads,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  find(ctx: RequestContext, id: number): Promise<CardBatch | null> {
    return this.db.repository(ctx, CardBatch).findOneBy({ id });
  }

  members(ctx: RequestContext, id: number, args: ListArgs): Promise<Page<Patron>> {
    const isMember = 'node.id IN (SELECT patron_id FROM card_batch_member WHERE batch_id = :batch)';
    return this.lists.page(ctx, MEMBER_LIST, args, (query) =>
      query.andWhere(isMember, { batch: id }),
    );
  }

  async sizeOf(ctx: RequestContext, id: number): Promise<number> {
    return (await ctx.load('card batch size', id, (ids) => this.sizes(ctx, ids))) ?? 0;
  }

  /** The patrons of these batches, each once, in the order in which they were added. */
  async patronIdsOf(ctx: RequestContext, ids: number[]): Promise<Result<number[]>> {
    const patronIds = new Set<number>();
    for (const id of new Set(ids)) {
      if (!(await this.find(ctx, id)))
        return refuse('NOT_FOUND', `There is no card batch ${id}.`, 'cardBatchIds');
      const sql =
        'SELECT patron_id AS id FROM card_batch_member m WHERE batch_id = ? ORDER BY m.id';
      for (const patron of await this.db.query<{ id: number }>(ctx, sql, [id]))
        patronIds.add(patron.id);
    }
    return ok([...patronIds]);
  }

  create(
    ctx: RequestContext,
    name: string,
    selection?: PatronSelection | null,
  ): Promise<Result<BatchAddition>> {
    const values = { name, createdAt: this.clock.now() };
    return this.fill(ctx, selection, (tx) => this.editor.create(tx, TABLE, values));
  }

  rename(ctx: RequestContext, id: number, name: string): Promise<Result<CardBatch>> {
    return this.editor.update(ctx, TABLE, id, { name });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<CardBatch>> {
    return this.editor.delete(ctx, TABLE, id);
  }

  addPatrons(
    ctx: RequestContext,
    id: number,
    selection: PatronSelection,
  ): Promise<Result<BatchAddition>> {
    return this.fill(ctx, selection, (tx) => this.lock(tx, id));
  }

  removePatrons(ctx: RequestContext, id: number, patronIds: number[]): Promise<Result<CardBatch>> {
    return this.db.transaction(ctx, async (tx) => {
      const batch = await this.lock(tx, id);
      if (!batch.ok) return batch;
      const sql = 'DELETE FROM card_batch_member WHERE batch_id = ? AND patron_id IN (?)';
      const { affectedRows } = await this.db.execute(tx, sql, [id, [0, ...patronIds]]);
      await this.logGrowth(tx, id, -affectedRows);
      return batch;
    });
  }

  private async fill(
    ctx: RequestContext,
    selection: PatronSelection | null | undefined,
    lockBatch: (tx: Transaction) => Promise<Result<CardBatch>>,
  ): Promise<Result<BatchAddition>> {
    const entries = selection
      ? await readSelection(this.selections, ctx, selection)
      : ok<Selected[]>([]);
    if (!entries.ok) return entries;
    const ids = idsIn(entries.value);
    return this.db.transaction(ctx, async (tx) => {
      const batch = await lockBatch(tx);
      if (!batch.ok) return batch;
      let added = 0;
      for (const chunk of inChunks(ids, 5000)) {
        // IGNORE passes over a patron who is there already, or who was deleted a moment ago.
        const sql = 'INSERT IGNORE INTO card_batch_member (batch_id, patron_id) VALUES ?';
        const rows = chunk.map((id) => [batch.value.id, id]);
        added += (await this.db.execute(tx, sql, [rows])).affectedRows;
      }
      await this.logGrowth(tx, batch.value.id, added);
      if (selection?.uploadId) await this.uploads.remove(tx, rowIdOf(selection.uploadId));
      const notFound = entries.value.filter(({ id }) => id === null);
      return ok({ cardBatch: batch.value, added, alreadyThere: ids.length - added, notFound });
    });
  }

  private async lock(tx: Transaction, id: number): Promise<Result<CardBatch>> {
    const batch = await this.db
      .repository(tx, CardBatch)
      .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
    return batch ? ok(batch) : refuse('NOT_FOUND', 'There is no such card batch.');
  }

  private async sizes(ctx: RequestContext, ids: number[]): Promise<Map<number, number>> {
    const rows = await this.db.query<{ id: number; size: number }>(
      ctx,
      'SELECT batch_id AS id, COUNT(*) AS size FROM card_batch_member WHERE batch_id IN (?) GROUP BY 1',
      [ids],
    );
    return new Map(rows.map(({ id, size }) => [id, Number(size)]));
  }

  private async logGrowth(tx: Transaction, id: number, growth: number): Promise<void> {
    if (growth === 0) return;
    const size = (await this.sizes(tx, [id])).get(id) ?? 0;
    const action = growth > 0 ? 'ADD_PATRONS' : 'REMOVE_PATRONS';
    await this.audit.record(tx, CARDS_LOG, [
      {
        action,
        subjectType: TABLE.noun,
        subjectId: id,
        changes: { patrons: [size - growth, size] },
      },
    ]);
  }
}
