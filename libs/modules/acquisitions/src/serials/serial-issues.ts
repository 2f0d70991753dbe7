import { ItemEditing } from '@carrel/catalog';
import {
  Clock,
  Database,
  type EditableTable,
  enumFilter,
  escapeLike,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ID } from '@nestjs/graphql';
import { SERIALS_LOG } from '../logs';
import { Rows } from '../storage/rows';
import { IssueStatus, SerialIssue, type SerialIssueInput } from './serial-issue.entity';
import { SerialSubscription } from './subscription.entity';
import { Subscriptions } from './subscriptions';

const { EXPECTED, ARRIVED, MISSING } = IssueStatus;
const StatusFilter = enumFilter('SerialIssueStatus', IssueStatus);

export const ISSUE_TABLE: EditableTable<SerialIssue> = {
  entity: SerialIssue,
  key: 'id',
  noun: 'serial issue',
  auditModule: SERIALS_LOG,
};

export const ISSUE_LIST = new List<SerialIssue>({
  name: 'SerialIssue',
  node: SerialIssue,
  key: 'id',
  sorts: { EXPECTED_ON: ['expectedOn'], RECEIVED_ON: ['receivedOn'], CLAIMED_ON: ['claimedOn'] },
  filters: {
    subscriptionId: { type: () => IdFilter, description: 'By subscription.' },
    status: { type: () => StatusFilter, description: 'By status.' },
    vendorId: { type: () => ID, description: 'By vendor.', custom: true },
    isLate: {
      type: () => Boolean,
      description: "By being expected still, after an open subscription's days of grace.",
      custom: true,
    },
  },
});

const ofSubscription = (condition: string): string =>
  `EXISTS (SELECT 1 FROM serial_subscription s JOIN record ON record.id = s.record_id WHERE s.id = node.subscription_id AND ${condition})`;
const IS_LATE = `(node.status = 'EXPECTED' AND ${ofSubscription('NOT is_closed AND DATEDIFF(:today, node.expected_on) > grace_days')})`;

const hasCome = (): Result<never> => refuse('ARRIVED', 'This issue has come already.');

@Injectable()
export class SerialIssues {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
    private readonly subscriptions: Subscriptions,
    private readonly items: ItemEditing,
    private readonly clock: Clock,
  ) {}

  async page(ctx: RequestContext, args: ListArgs): Promise<Page<SerialIssue>> {
    const { vendorId, isLate } = args.filter ?? {};
    const [today, search] = [await this.clock.today(ctx), args.search?.trim()];
    return this.lists.page(ctx, ISSUE_LIST, args, (query) => {
      if (search)
        query.andWhere(ofSubscription('(title LIKE :search OR node.label LIKE :search)'), {
          search: `%${escapeLike(search)}%`,
        });
      if (vendorId)
        query.andWhere(ofSubscription('vendor_id = :vendor'), {
          vendor: toRowId(String(vendorId)),
        });
      if (isLate != null) query.andWhere(isLate ? IS_LATE : `NOT ${IS_LATE}`, { today });
    });
  }

  /** Whoever changes an issue locks its subscription first. */
  withIssue<T>(
    ctx: RequestContext,
    id: number,
    work: (
      tx: Transaction,
      issue: SerialIssue,
      subscription: SerialSubscription,
    ) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const subscription = await this.rows.lock(
        tx,
        SerialSubscription,
        (await this.rows.byId(tx, SerialIssue, id))?.subscriptionId ?? 0,
      );
      const issue = await this.rows.lock(tx, SerialIssue, id);
      if (!subscription || !issue) return refuse('NOT_FOUND', 'There is no such serial issue.');
      const done = await work(tx, issue, subscription);
      if (done.ok) await this.subscriptions.predict(tx, subscription);
      return done;
    });
  }

  create(
    ctx: RequestContext,
    subscriptionId: number,
    input: SerialIssueInput,
  ): Promise<Result<SerialIssue>> {
    return this.db.transaction(ctx, async (tx) =>
      (await this.rows.lock(tx, SerialSubscription, subscriptionId))
        ? this.editor.create(tx, ISSUE_TABLE, { ...input, subscriptionId, status: EXPECTED })
        : refuse('NOT_FOUND', 'There is no such subscription.', 'subscriptionId'),
    );
  }

  update(ctx: RequestContext, id: number, input: SerialIssueInput): Promise<Result<SerialIssue>> {
    return this.withIssue(ctx, id, (tx) => this.editor.update(tx, ISSUE_TABLE, id, input));
  }

  delete(ctx: RequestContext, id: number): Promise<Result<SerialIssue>> {
    return this.withIssue(ctx, id, async (tx, { status }) =>
      status === ARRIVED ? hasCome() : this.editor.delete(tx, ISSUE_TABLE, id),
    );
  }

  giveUp(ctx: RequestContext, id: number): Promise<Result<SerialIssue>> {
    return this.withIssue(ctx, id, async (tx, { status }) =>
      status === ARRIVED ? hasCome() : this.editor.update(tx, ISSUE_TABLE, id, { status: MISSING }),
    );
  }

  receive(ctx: RequestContext, id: number, barcode?: string | null): Promise<Result<SerialIssue>> {
    return this.withIssue(
      ctx,
      id,
      async (tx, issue, { recordId, itemTypeCode, libraryCode, callNumber }) => {
        if (issue.status === ARRIVED) return hasCome();
        if (barcode && !itemTypeCode)
          return refuse(
            'INVALID',
            'This subscription has no item type, so its issues take no barcode.',
            'barcode',
          );
        const item = itemTypeCode
          ? await this.items.create(tx, recordId, {
              itemTypeCode,
              homeLibraryCode: libraryCode,
              callNumber,
              barcode,
              enumeration: issue.label,
            })
          : ok();
        if (!item.ok) return item;
        return this.editor.update(tx, ISSUE_TABLE, id, {
          status: ARRIVED,
          receivedOn: await this.clock.today(tx),
          itemId: item.value?.id,
        });
      },
    );
  }

  /** Takes back a mistake, with the item that receiving made. */
  expectAgain(ctx: RequestContext, id: number): Promise<Result<SerialIssue>> {
    return this.withIssue(ctx, id, async (tx, { itemId }) => {
      const deleted = itemId === null ? ok() : await this.items.delete(tx, itemId);
      return deleted.ok
        ? this.editor.update(tx, ISSUE_TABLE, id, { status: EXPECTED, receivedOn: null })
        : deleted;
    });
  }
}
