import { Titles } from '@carrel/catalog';
import {
  AuditLog,
  type Changes,
  changesTo,
  Clock,
  Database,
  formatCount,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  Preferences,
  quoted,
  refuse,
  refuseAll,
  type Refused,
  ReportedCodes,
  type RequestContext,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType } from '@nestjs/graphql';
import { Not } from 'typeorm';
import { MODERATION_LOG, overBulkLimit } from '../moderation/moderation';
import { OPAC_ALLOW_PUBLIC_LIST_CREATION } from '../preferences';
import { lockWriter } from '../writing/lock-writer';
import { lengthErrors, tidyLine } from '../writing/typed-text';
import {
  isStaff,
  mayChange,
  mayDelete,
  mayRead,
  MOST_LISTS,
  MOST_ON_A_LIST,
  owns,
} from './list-rules';
import { TitleList } from './title-list.entity';

export const TITLE_LIST_LIST = new List<TitleList>({
  name: 'TitleList',
  node: TitleList,
  key: 'id',
  sorts: { NAME: ['name'], UPDATED_AT: ['updatedAt'] },
  searches: ['name'],
  filters: {
    isOwn: { type: () => Boolean, description: "By being the caller's.", custom: true },
    isPublic: { type: () => Boolean, description: 'By being public.', custom: true },
  },
});

@InputType({ description: 'The values of a list.' })
export class TitleListInput {
  @Field(() => String, {
    nullable: true,
    description: 'At most 100 characters. A new list needs one.',
  })
  name?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'A new list is private unless this is true.',
  })
  isPublic?: boolean | null;
}

export const noSuchList = (): Refused => refuse('NOT_FOUND', 'There is no such list.');

const listIsFull = (): Refused =>
  refuse('TOO_MANY', `A list holds at most ${formatCount(MOST_ON_A_LIST)} titles.`);

@Injectable()
export class TitleLists {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly titles: Titles,
    private readonly preferences: Preferences,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
    private readonly reported: ReportedCodes,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<TitleList>> {
    const { isOwn, isPublic } = args.filter ?? {};
    const patronId = ctx.actor?.id ?? 0;
    return this.lists.page(ctx, TITLE_LIST_LIST, args, (query) => {
      query.where('(node.isPublic OR node.patronId = :patronId)', { patronId });
      if (isOwn != null) query.andWhere({ patronId: isOwn ? patronId : Not(patronId) });
      if (isPublic != null) query.andWhere({ isPublic });
    });
  }

  /** Someone else's private list is as good as none. */
  async byId(ctx: RequestContext, id: number): Promise<TitleList | null> {
    const list = await this.db.repository(ctx, TitleList).findOneBy({ id });
    return list && mayRead(ctx, list) ? list : null;
  }

  async mayPublish(ctx: RequestContext): Promise<boolean> {
    return isStaff(ctx) || this.preferences.get(ctx, OPAC_ALLOW_PUBLIC_LIST_CREATION);
  }

  create(
    ctx: RequestContext,
    input: TitleListInput,
    recordIds: number[],
    reportResultId?: string | null,
  ): Promise<Result<TitleList>> {
    return this.db.transaction(ctx, async (tx) => {
      const patronId = await lockWriter(this.db, tx);
      const lists = this.db.repository(tx, TitleList);
      if ((await lists.countBy({ patronId })) >= MOST_LISTS)
        return refuse('TOO_MANY', `You can keep at most ${MOST_LISTS} lists.`);
      const values = await this.checked(tx, { id: 0, patronId, name: '', isPublic: false }, input);
      if (!values.ok) return values;
      const now = this.clock.now();
      const { id } = await lists.save({
        ...values.value,
        patronId,
        createdAt: now,
        updatedAt: now,
      });
      return this.add(tx, id, recordIds, reportResultId);
    });
  }

  update(ctx: RequestContext, id: number, input: TitleListInput): Promise<Result<TitleList>> {
    return this.change(ctx, id, async (tx, list) => {
      const values = await this.checked(tx, list, input);
      if (!values.ok) return values;
      await this.db.repository(tx, TitleList).update(id, values.value);
      return ok(changesTo(list, values.value));
    });
  }

  /** A title that is there already, or that the caller can't see, is passed over. */
  add(
    ctx: RequestContext,
    id: number,
    recordIds: number[],
    reportResultId?: string | null,
  ): Promise<Result<TitleList>> {
    return this.change(ctx, id, async (tx) => {
      const tooMany = overBulkLimit(recordIds);
      if (tooMany) return tooMany;
      const reported = reportResultId ? await this.reportedIds(tx, reportResultId) : ok([]);
      if (!reported.ok) return reported;
      const visible = isStaff(tx) ? 'TRUE' : await this.titles.visibility(tx, 'record');
      const before = await this.sizeOf(tx, id);
      const { affectedRows } = await this.db.execute(
        tx,
        `INSERT IGNORE INTO title_list_entry (list_id, record_id, added_at)
         SELECT ?, id, ? FROM record WHERE id IN (?) AND ${visible}`,
        [id, this.clock.now(), [0, ...recordIds, ...reported.value]],
      );
      return before + affectedRows > MOST_ON_A_LIST
        ? listIsFull()
        : ok(changesTo({ titles: before }, { titles: before + affectedRows }));
    });
  }

  remove(ctx: RequestContext, id: number, recordIds: number[]): Promise<Result<TitleList>> {
    return this.change(ctx, id, async (tx) => {
      const tooMany = overBulkLimit(recordIds);
      if (tooMany) return tooMany;
      const before = await this.sizeOf(tx, id);
      const sql = 'DELETE FROM title_list_entry WHERE list_id = ? AND record_id IN (?)';
      const { affectedRows } = await this.db.execute(tx, sql, [id, [0, ...recordIds]]);
      return ok(changesTo({ titles: before }, { titles: before - affectedRows }));
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const list = await this.locked(tx, id, mayDelete);
      if (!list.ok) return list;
      await this.db.repository(tx, TitleList).delete(id);
      await this.log(tx, list.value, 'DELETE_LIST', { name: [list.value.name, null] });
      return ok();
    });
  }

  private change(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, list: TitleList) => Promise<Result<Changes>>,
  ): Promise<Result<TitleList>> {
    return this.db.transaction(ctx, async (tx) => {
      const list = await this.locked(tx, id, mayChange);
      if (!list.ok) return list;
      const changes = await work(tx, list.value);
      if (!changes.ok) return changes;
      const lists = this.db.repository(tx, TitleList);
      if (Object.keys(changes.value).length > 0)
        await lists.update(id, { updatedAt: this.clock.now() });
      await this.log(tx, list.value, 'MODIFY_LIST', changes.value);
      return ok(await lists.findOneByOrFail({ id }));
    });
  }

  private async locked(
    tx: Transaction,
    id: number,
    isAllowed: typeof mayChange,
  ): Promise<Result<TitleList>> {
    const list = await this.db
      .repository(tx, TitleList)
      .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
    if (!list || !mayRead(tx, list)) return noSuchList();
    return isAllowed(tx, list)
      ? ok(list)
      : refuse('NOT_OWNER', 'This list belongs to someone else.');
  }

  private async checked(
    tx: Transaction,
    before: Pick<TitleList, 'id' | 'patronId' | 'name' | 'isPublic'>,
    input: TitleListInput,
  ): Promise<Result<{ name: string; isPublic: boolean }>> {
    const [name, isPublic] = [
      tidyLine(input.name ?? before.name),
      input.isPublic ?? before.isPublic,
    ];
    const errors = lengthErrors('name', name, 100);
    if (errors.length > 0) return refuseAll(errors);
    if (isPublic && !before.isPublic && !(await this.mayPublish(tx)))
      return refuse('DISABLED', 'Only staff can make a list public.', 'isPublic');
    // Only the caller's own are compared, or a moderator could find out the names of private lists.
    const namesake = { patronId: tx.actor?.id ?? 0, name, id: Not(before.id) };
    if (name !== before.name && (await this.db.repository(tx, TitleList).existsBy(namesake)))
      return refuse('TAKEN', `You already have a list called ${quoted(name)}.`, 'name');
    return ok({ name, isPublic });
  }

  private async reportedIds(ctx: RequestContext, resultId: string): Promise<Result<number[]>> {
    const column = await this.reported.find(ctx, toRowId(resultId), ['RECORD_ID']);
    if (!column.ok) return column;
    const ids = await column.value.read();
    return ids.length > MOST_ON_A_LIST ? listIsFull() : ok(ids.map(toRowId));
  }

  private async sizeOf(tx: Transaction, id: number): Promise<number> {
    const sql = 'SELECT COUNT(*) AS size FROM title_list_entry WHERE list_id = ?';
    return (await this.db.query<{ size: number }>(tx, sql, [id]))[0].size;
  }

  /** What people do with their own lists is not logged, since staff read the log. */
  private async log(
    tx: Transaction,
    list: TitleList,
    action: string,
    changes: Changes,
  ): Promise<void> {
    if (owns(tx, list)) return;
    await this.audit.record(tx, MODERATION_LOG, [
      { action, subjectType: 'patron', subjectId: list.patronId, changes },
    ]);
  }
}
