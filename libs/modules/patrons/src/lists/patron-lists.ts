import {
  AuditLog,
  Database,
  type EditableTable,
  inChunks,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  quoted,
  RecordEditor,
  refusalOf,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type Transaction,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PATRONS_LOG } from '../records/patron-audit';
import {
  idsIn,
  type PatronSelection,
  rowIdOf,
  type Selected,
  type Selection,
} from '../selection/patron-selection';
import { PatronSelections } from '../selection/patron-selections';
import { keepVisible, mayManage, PatronListAccess } from './patron-list-access';
import { PatronList } from './patron-list.entity';

export const PATRON_LIST_LIST = new List<PatronList>({
  name: 'PatronList',
  node: PatronList,
  key: 'id',
  sorts: { NAME: ['name'], IS_SHARED: ['isShared'] },
  searches: ['name'],
});

const TABLE: EditableTable<PatronList> = {
  entity: PatronList,
  key: 'id',
  noun: 'patron list',
  auditModule: PATRONS_LOG,
};

export type ListValues = { name?: string | null; isShared?: boolean | null };

export interface ListAddition {
  list: PatronList;
  added: number;
  alreadyThere: number;
  notFound: Selected[];
}

@Injectable()
export class PatronLists {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly access: PatronListAccess,
    private readonly selections: PatronSelections,
    private readonly uploads: Uploads,
    private readonly editor: RecordEditor,
    private readonly audit: AuditLog,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<PatronList>> {
    return this.lists.page(ctx, PATRON_LIST_LIST, args, (query) => keepVisible(ctx, query));
  }

  async sizeOf(ctx: RequestContext, id: number): Promise<number> {
    return (await ctx.load('patron list size', id, (ids) => this.sizes(ctx, ids))) ?? 0;
  }

  /** With a selection, the list is made only if that can be read. */
  create(
    ctx: RequestContext,
    values: ListValues,
    selection?: PatronSelection | null,
  ): Promise<Result<ListAddition>> {
    const ownerId = ctx.actor?.id ?? null;
    return this.fill(ctx, selection, (tx) => this.editor.create(tx, TABLE, { ...values, ownerId }));
  }

  update(ctx: RequestContext, id: number, values: ListValues): Promise<Result<PatronList>> {
    return this.db.transaction(ctx, async (tx) => {
      const list = await this.lockToManage(tx, id);
      return list.ok ? this.editor.update(tx, TABLE, id, values) : list;
    });
  }

  /** Deletes all of them, or none. Their patrons stay. */
  delete(ctx: RequestContext, ids: number[]): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      for (const id of [...new Set(ids)].sort((a, b) => a - b)) {
        const list = await this.lockToManage(tx, id);
        const deleted = list.ok ? await this.editor.delete(tx, TABLE, id) : list;
        if (!deleted.ok) return deleted;
      }
      return ok();
    });
  }

  addPatrons(
    ctx: RequestContext,
    id: number,
    selection: PatronSelection,
  ): Promise<Result<ListAddition>> {
    return this.fill(ctx, selection, (tx) => this.lock(tx, id));
  }

  removePatrons(ctx: RequestContext, id: number, patronIds: number[]): Promise<Result<PatronList>> {
    return this.db.transaction(ctx, async (tx) => {
      const list = await this.lock(tx, id);
      if (!list.ok) return list;
      const sql = 'DELETE FROM patron_list_member WHERE list_id = ? AND patron_id IN (?)';
      const { affectedRows } = await this.db.execute(tx, sql, [id, [0, ...patronIds]]);
      await this.logGrowth(tx, id, -affectedRows);
      return list;
    });
  }

  private async fill(
    ctx: RequestContext,
    selection: PatronSelection | null | undefined,
    lockList: (tx: Transaction) => Promise<Result<PatronList>>,
  ): Promise<Result<ListAddition>> {
    const read = selection ? await this.read(ctx, selection) : ok({ entries: [] as Selected[] });
    if (!read.ok) return read;
    const ids = idsIn(read.value.entries);
    return this.db.transaction(ctx, async (tx) => {
      const list = await lockList(tx);
      if (!list.ok) return list;
      let added = 0;
      for (const chunk of inChunks(ids, 5000)) {
        const sql = `INSERT IGNORE INTO patron_list_member (list_id, patron_id)
          SELECT ?, id FROM patron WHERE id IN (?)`;
        added += (await this.db.execute(tx, sql, [list.value.id, chunk])).affectedRows;
      }
      await this.logGrowth(tx, list.value.id, added);
      if (selection?.uploadId) await this.uploads.remove(tx, rowIdOf(selection.uploadId));
      const notFound = read.value.entries.filter(({ id }) => id === null);
      return ok({ list: list.value, added, alreadyThere: ids.length - added, notFound });
    });
  }

  private async read(ctx: RequestContext, selection: PatronSelection): Promise<Result<Selection>> {
    try {
      return ok(await this.selections.read(ctx, selection));
    } catch (error) {
      const refusal = refusalOf(error);
      if (!refusal) throw error;
      return refuseAll([refusal]);
    }
  }

  private async lock(tx: Transaction, id: number): Promise<Result<PatronList>> {
    const list = await this.access.find(tx, id);
    return list ? ok(list) : refuse('NOT_FOUND', 'There is no such list.');
  }

  private async lockToManage(tx: Transaction, id: number): Promise<Result<PatronList>> {
    const list = await this.lock(tx, id);
    if (!list.ok || mayManage(tx, list.value)) return list;
    return refuse(
      'NOT_ALLOWED',
      `Only its owner can rename, unshare or delete the list ${quoted(list.value.name)}.`,
    );
  }

  private async sizes(ctx: RequestContext, ids: number[]): Promise<Map<number, number>> {
    const rows = await this.db.query<{ id: number; size: number }>(
      ctx,
      'SELECT list_id AS id, COUNT(*) AS size FROM patron_list_member WHERE list_id IN (?) GROUP BY 1',
      [ids],
    );
    return new Map(rows.map(({ id, size }) => [id, Number(size)]));
  }

  private async logGrowth(tx: Transaction, id: number, growth: number): Promise<void> {
    if (growth === 0) return;
    const size = (await this.sizes(tx, [id])).get(id) ?? 0;
    await this.audit.record(tx, PATRONS_LOG, [
      {
        action: growth > 0 ? 'ADD_PATRONS' : 'REMOVE_PATRONS',
        subjectType: TABLE.noun,
        subjectId: id,
        changes: { patrons: [size - growth, size] },
      },
    ]);
  }
}
