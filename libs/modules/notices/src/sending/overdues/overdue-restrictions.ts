import { CIRCULATION_EVENTS } from '@carrel/circulation';
import {
  changesTo,
  Clock,
  Database,
  inChunks,
  isEmpty,
  type LocalDate,
  Outbox,
  Outcome,
  Preferences,
  RequestContext,
  type Transaction,
} from '@carrel/core';
import { asList, isInForce, PatronStore, PatronWriter, type Restriction } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { idsOf } from '../outbox/rewriter';
import { AUTO_REMOVE_RESTRICTIONS } from '../preferences';
import { OverduePlanner } from './overdue-planner';

const OVERDUES = 'OVERDUES';

/** Places the restrictions that triggers call for, and lifts them as the library wishes. */
@Injectable()
export class OverdueRestrictions implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly patrons: PatronStore,
    private readonly writer: PatronWriter,
    private readonly planner: OverduePlanner,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(CIRCULATION_EVENTS.DUE_DATE_MOVED, 'notices', (tx, { ids }) =>
      this.liftAfter(tx, ids),
    );
  }

  /** Says how many were restricted. A patron has one such restriction, however much is overdue. */
  async place(tx: Transaction, patronIds: number[], day: LocalDate): Promise<number> {
    const today = await this.clock.today(tx);
    const placed = { type: OVERDUES, expiresOn: null, comment: `Overdue items on ${day}` };
    return this.change(tx, patronIds, 'RESTRICT', (all) =>
      all.some((each) => each.type === OVERDUES && isInForce(each, today)) ? all : [...all, placed],
    );
  }

  /** After these loans were returned, renewed or extended. */
  async liftAfter(tx: Transaction, loanIds: number[]): Promise<void> {
    if ((await this.preferences.get(tx, AUTO_REMOVE_RESTRICTIONS)) === 'no') return;
    const patrons = await this.db.query<{ id: number }>(
      tx,
      `SELECT DISTINCT patron_id AS id FROM loan JOIN patron_restriction USING (patron_id)
       WHERE loan.id IN (?) AND type = ?`,
      [loanIds, OVERDUES],
    );
    await this.lift(tx, idsOf(patrons));
  }

  /** For what no event tells of, such as a changed trigger. Says how many were lifted. */
  async liftAll(ctx: RequestContext): Promise<number> {
    if ((await this.preferences.get(ctx, AUTO_REMOVE_RESTRICTIONS)) === 'no') return 0;
    const patrons = await this.db.query<{ id: number }>(
      ctx,
      'SELECT DISTINCT patron_id AS id FROM patron_restriction WHERE type = ? ORDER BY 1',
      [OVERDUES],
    );
    let lifted = 0;
    for (const ids of inChunks(idsOf(patrons)))
      lifted += await this.db.transaction(ctx, (tx) => this.lift(tx, ids));
    return lifted;
  }

  private async lift(tx: Transaction, patronIds: number[]): Promise<number> {
    if (patronIds.length === 0) return 0;
    const kept = new Set(await this.stillLate(tx, patronIds));
    return this.change(
      tx,
      patronIds.filter((id) => !kept.has(id)),
      'LIFT_RESTRICTION',
      (all) => all.filter(({ type }) => type !== OVERDUES),
    );
  }

  private async stillLate(tx: Transaction, patronIds: number[]): Promise<number[]> {
    if ((await this.preferences.get(tx, AUTO_REMOVE_RESTRICTIONS)) === 'when_no_overdue') {
      const rows = await this.db.query<{ id: number }>(
        tx,
        'SELECT patron_id AS id FROM loan WHERE patron_id IN (?) AND ended_at IS NULL AND due_at < ?',
        [patronIds, this.clock.now()],
      );
      return rows.map(({ id }) => id);
    }
    const day = await this.clock.today(tx);
    return (await this.planner.lateLoans(tx, { day, patronIds }))
      .filter(({ trigger, reachedOn }) =>
        trigger.levels.slice(0, reachedOn(day)).some(({ restricts }) => restricts),
      )
      .map(({ patronId }) => patronId);
  }

  private async change(
    tx: Transaction,
    patronIds: number[],
    action: string,
    wanted: (restrictions: Restriction[]) => Restriction[],
  ): Promise<number> {
    const current = await this.patrons.lock(tx, [...new Set(patronIds)], ['restrictions']);
    const changes = [...current]
      .map(([subjectId, record]) => ({
        subjectId,
        outcome: Outcome.UPDATED,
        changes: changesTo(record, { restrictions: asList(wanted(record.restrictions ?? [])) }),
      }))
      .filter((change) => !isEmpty(change.changes));
    await this.writer.write(tx, changes, current, action);
    return changes.length;
  }
}
