import { CatalogTies, ItemType, RecordDeletionBlockers } from '@carrel/catalog';
import {
  blockedBy,
  Clock,
  Database,
  type EditableTable,
  escapeLike,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  type LocalDate,
  Nightly,
  type Page,
  Preferences,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  StringFilter,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { SERIALS_LOG } from '../logs';
import { libraryErrors, rangeErrors } from '../storage/checks';
import { rowIdIn, Rows } from '../storage/rows';
import { USE_SERIALS } from '../switches';
import { BriefRecords } from '../titles/brief-records';
import { Vendor } from '../vendors/vendor.entity';
import { issuesToExpect, PATTERN_FIELDS, patternErrors } from './prediction';
import { IssueStatus, SerialIssue } from './serial-issue.entity';
import {
  type NewSerialSubscriptionInput,
  SerialSubscription,
  type SerialSubscriptionInput,
} from './subscription.entity';

const laterOf = (day: LocalDate, other: LocalDate | null): LocalDate =>
  other && other > day ? other : day;

async function referenceErrors(
  subscription: SerialSubscription,
  tx: Transaction,
): Promise<UserError[]> {
  const { vendorId, itemTypeCode } = subscription;
  const errors = await libraryErrors(subscription, tx);
  if (vendorId != null && !(await tx.manager.existsBy(Vendor, { id: vendorId })))
    errors.push(userError('NOT_FOUND', 'There is no such vendor.', 'vendorId'));
  if (itemTypeCode && !(await tx.manager.existsBy(ItemType, { code: itemTypeCode })))
    errors.push(userError('NOT_FOUND', 'There is no such item type.', 'itemTypeCode'));
  return errors;
}

const SUBSCRIPTION_TABLE: EditableTable<SerialSubscription> = {
  entity: SerialSubscription,
  key: 'id',
  noun: 'subscription',
  auditModule: SERIALS_LOG,
  check: async (row, tx) => [
    ...patternErrors(row),
    ...rangeErrors('firstVolume', row.firstVolume, 0, 999_999),
    ...rangeErrors('firstNumber', row.firstNumber, 0, 999_999),
    ...rangeErrors('issuesPerVolume', row.issuesPerVolume, 1, 999),
    ...rangeErrors('graceDays', row.graceDays, 0, 999),
    ...(await referenceErrors(row, tx)),
  ],
};

export const SUBSCRIPTION_LIST = new List<SerialSubscription>({
  name: 'SerialSubscription',
  node: SerialSubscription,
  key: 'id',
  sorts: { NUMBER: ['id'], LIBRARY: ['libraryCode'], ENDS_ON: ['endsOn'] },
  filters: {
    vendorId: { type: () => IdFilter, description: 'By vendor.' },
    recordId: { type: () => IdFilter, description: 'By record.' },
    libraryCode: { type: () => StringFilter, description: 'By library.' },
  },
});

@Injectable()
export class Subscriptions implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
    private readonly records: BriefRecords,
    private readonly blockers: RecordDeletionBlockers,
    private readonly ties: CatalogTies,
    private readonly preferences: Preferences,
    private readonly nightly: Nightly,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.blockers.register(
      blockedBy(this.db, 'The record has a subscription.', 'serial_subscription', 'record_id'),
    );
    this.ties.register({ to: 'item', table: 'serial_issue', column: 'item_id' });
    this.nightly.add('issuesPredicted', (ctx) => this.predictAll(ctx));
  }

  page(ctx: RequestContext, args: ListArgs): Promise<Page<SerialSubscription>> {
    const search = args.search?.trim();
    const ofRecord = (column: string): string =>
      `(SELECT ${column} FROM record WHERE record.id = node.record_id)`;
    return this.lists.page(ctx, SUBSCRIPTION_LIST, args, (query) => {
      if (search)
        query.where(`${ofRecord('title')} LIKE :search`, { search: `%${escapeLike(search)}%` });
      if (!args.sort) query.orderBy(ofRecord('sort_title'));
    });
  }

  create(
    ctx: RequestContext,
    { recordId, newTitle, vendorId, ...values }: NewSerialSubscriptionInput,
  ): Promise<Result<SerialSubscription>> {
    return this.db.transaction(ctx, async (tx) => {
      const record = await this.records.recordFor(tx, { recordId, newTitle }, { isSerial: true });
      if (!record.ok) return record;
      const saved = await this.editor.create(tx, SUBSCRIPTION_TABLE, {
        ...values,
        recordId: record.value.id,
        vendorId: rowIdIn(vendorId),
      });
      if (saved.ok) await this.predict(tx, saved.value);
      return saved;
    });
  }

  update(
    ctx: RequestContext,
    id: number,
    { vendorId, ...values }: SerialSubscriptionInput,
  ): Promise<Result<SerialSubscription>> {
    return this.db.transaction(ctx, async (tx) => {
      const before = await this.rows.lock(tx, SerialSubscription, id);
      const saved = await this.editor.update(tx, SUBSCRIPTION_TABLE, id, {
        ...values,
        vendorId: rowIdIn(vendorId),
      });
      if (!saved.ok) return saved;
      const { endsOn, predictedUntil } = saved.value;
      if (PATTERN_FIELDS.some((field) => saved.value[field] !== before?.[field]))
        await this.forgetOldPattern(tx, saved.value);
      if (endsOn && endsOn !== before?.endsOn && predictedUntil && predictedUntil > endsOn)
        await this.forgetBeyondEnd(tx, saved.value, endsOn);
      await this.predict(tx, saved.value);
      return saved;
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<SerialSubscription>> {
    return this.db.transaction(ctx, async (tx) => {
      await this.rows.lock(tx, SerialSubscription, id);
      if (
        await this.db
          .repository(tx, SerialIssue)
          .existsBy({ subscriptionId: id, status: IssueStatus.ARRIVED })
      )
        return refuse(
          'IN_USE',
          "Issues of this subscription have come, so it can't be deleted. Close it instead.",
        );
      return this.editor.delete(tx, SUBSCRIPTION_TABLE, id);
    });
  }

  /** Keeps one issue expected after today. The subscription must be locked. */
  async predict(tx: Transaction, subscription: SerialSubscription): Promise<number> {
    const { id, isClosed, predictedUntil } = subscription;
    const [today, issues] = [await this.clock.today(tx), this.db.repository(tx, SerialIssue)];
    const expected = { subscriptionId: id, status: IssueStatus.EXPECTED, isPredicted: true };
    if (
      isClosed ||
      (predictedUntil &&
        predictedUntil > today &&
        (await issues.existsBy({ ...expected, expectedOn: MoreThan(today) })))
    )
      return 0;
    const predicted = issuesToExpect(subscription, predictedUntil, today);
    if (predicted.length === 0) return 0;
    await issues.insert(predicted.map((issue) => ({ ...issue, ...expected })));
    await this.db
      .repository(tx, SerialSubscription)
      .update(id, { predictedUntil: predicted.at(-1)?.expectedOn });
    return predicted.length;
  }

  /** So that an issue becomes late even though the one before it never came. Gives how many were added. */
  async predictAll(ctx: RequestContext): Promise<number> {
    if (!(await this.preferences.get(ctx, USE_SERIALS))) return 0;
    const due = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM serial_subscription WHERE NOT is_closed AND frequency <> 'IRREGULAR' AND (predicted_until IS NULL OR predicted_until <= ?)`,
      [await this.clock.today(ctx)],
    );
    let count = 0;
    for (const { id } of due) {
      count += await this.db.transaction(ctx, async (tx) => {
        const subscription = await this.rows.lock(tx, SerialSubscription, id);
        return subscription ? this.predict(tx, subscription) : 0;
      });
    }
    return count;
  }

  /**
   * Once a subscription is under way, the issues that were due before the new first one are still
   * owed. Until then, a new first issue only corrects a slip.
   */
  private async forgetOldPattern(tx: Transaction, subscription: SerialSubscription): Promise<void> {
    const { id, firstIssueOn } = subscription;
    const handled = await this.lastHandled(tx, id);
    const [{ owed }] = await this.db.query<{ owed: LocalDate | null }>(
      tx,
      `SELECT MAX(expected_on) AS owed FROM serial_issue
       WHERE subscription_id = ? AND is_predicted AND expected_on < LEAST(?, ?)`,
      [id, firstIssueOn, await this.clock.today(tx)],
    );
    await this.forgetAfter(tx, subscription, handled && laterOf(handled, owed));
  }

  private async forgetBeyondEnd(
    tx: Transaction,
    subscription: SerialSubscription,
    endsOn: LocalDate,
  ): Promise<void> {
    const last = laterOf(endsOn, await this.lastHandled(tx, subscription.id));
    if (last < (subscription.predictedUntil ?? '')) await this.forgetAfter(tx, subscription, last);
  }

  /** The date of the last predicted issue that came, was claimed, was given up or has a note. */
  private async lastHandled(tx: Transaction, id: number): Promise<LocalDate | null> {
    const [{ last }] = await this.db.query<{ last: LocalDate | null }>(
      tx,
      `SELECT MAX(expected_on) AS last FROM serial_issue
       WHERE subscription_id = ? AND is_predicted AND (status <> 'EXPECTED' OR claim_count > 0 OR note IS NOT NULL)`,
      [id],
    );
    return last;
  }

  private async forgetAfter(
    tx: Transaction,
    subscription: SerialSubscription,
    last: LocalDate | null,
  ): Promise<void> {
    const { id } = subscription;
    await this.db.execute(
      tx,
      'DELETE FROM serial_issue WHERE subscription_id = ? AND is_predicted AND expected_on > ?',
      [id, last ?? '0001-01-01'],
    );
    await this.db.repository(tx, SerialSubscription).update(id, { predictedUntil: last });
    subscription.predictedUntil = last;
  }
}
