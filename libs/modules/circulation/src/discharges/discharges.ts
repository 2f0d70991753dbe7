import { Accounts, Ledger } from '@carrel/cash';
import {
  AuditLog,
  type Changes,
  changesTo,
  Clock,
  Database,
  escapeLike,
  List,
  type ListArgs,
  Lists,
  ok,
  Outcome,
  type Page,
  Preferences,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  SortDirection,
  type Transaction,
  workflowPreference,
} from '@carrel/core';
import { asList, PATRONS_LOG, PatronStore, PatronWriter } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { ended, HoldStore } from '../holds/hold-store';
import { HoldState } from '../holds/hold.entity';
import { recallEnded } from '../recalls/recall-rules';
import { RecallStore } from '../recalls/recall-store';
import { RecallState } from '../recalls/recall.entity';
import { DischargeLetters } from './discharge-letters';
import { type DischargeStanding, DischargeState, obstaclesTo } from './discharge-standing';
import { Discharge } from './discharge.entity';

export const USE_DISCHARGE = workflowPreference({
  name: 'useDischarge',
  group: 'Patrons',
  description: 'Let a patron who leaves get a certificate that they have no loans and no debts.',
});

export const DISCHARGE_LIST = new List<Discharge>({
  name: 'Discharge',
  node: Discharge,
  key: 'id',
  sorts: { REQUESTED_AT: ['requestedAt'], GRANTED_AT: ['grantedAt'] },
  defaultDirection: SortDirection.DESC,
  filters: {
    isWaiting: { type: () => Boolean, description: 'By waiting for a decision.', custom: true },
  },
});

/** Koha's type of restriction. */
const DISCHARGE = 'DISCHARGE';
const { NONE, REQUESTED, DISCHARGED } = DischargeState;

@Injectable()
export class Discharges {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly preferences: Preferences,
    private readonly patrons: PatronStore,
    private readonly writer: PatronWriter,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly holds: HoldStore,
    private readonly recalls: RecallStore,
    private readonly letters: DischargeLetters,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  page(
    ctx: RequestContext,
    args: ListArgs<{ isWaiting?: boolean | null }>,
  ): Promise<Page<Discharge>> {
    const [isWaiting, search] = [args.filter?.isWaiting, args.search?.trim()];
    return this.lists.page(ctx, DISCHARGE_LIST, args, (query) => {
      if (isWaiting != null) query.andWhere(`node.granted_at IS ${isWaiting ? '' : 'NOT'} NULL`);
      if (!search) return;
      query.andWhere(
        `EXISTS (SELECT 1 FROM patron WHERE patron.id = node.patron_id
           AND CONCAT_WS(' ', first_name, surname, card_number) LIKE :search)`,
        { search: `%${escapeLike(search)}%` },
      );
    });
  }

  async countWaiting(ctx: RequestContext): Promise<number | null> {
    if (!(await this.preferences.get(ctx, USE_DISCHARGE))) return null;
    return this.db.repository(ctx, Discharge).countBy({ grantedAt: IsNull() });
  }

  /** Null while discharges are switched off. */
  async standingIfUsed(ctx: RequestContext, patronId: number): Promise<DischargeStanding | null> {
    return (await this.preferences.get(ctx, USE_DISCHARGE)) ? this.standingOf(ctx, patronId) : null;
  }

  request(ctx: RequestContext, patronId: number): Promise<Result<null>> {
    return this.decide(ctx, patronId, async (tx, standing) => {
      if (standing.state === DISCHARGED) return refuse('DISCHARGED', 'You are discharged already.');
      if (standing.state === REQUESTED) return ok();
      const obstacles = obstaclesTo(standing);
      if (obstacles.length > 0) return refuseAll(obstacles);
      await this.db.repository(tx, Discharge).insert({ patronId, requestedAt: this.clock.now() });
      return this.log(tx, patronId, { discharge: [null, 'requested'] });
    });
  }

  /** The patron takes their request back, or staff decline it. */
  dropRequest(ctx: RequestContext, patronId: number): Promise<Result<null>> {
    return this.decide(ctx, patronId, async (tx, { state }) => {
      if (state !== REQUESTED) return refuse('NOT_FOUND', 'No request for a discharge is waiting.');
      await this.db.repository(tx, Discharge).delete({ patronId, grantedAt: IsNull() });
      return this.log(tx, patronId, { discharge: ['requested', null] });
    });
  }

  grant(ctx: RequestContext, patronId: number): Promise<Result<null>> {
    return this.decide(ctx, patronId, async (tx, standing) => {
      if (standing.state === DISCHARGED)
        return refuse('DISCHARGED', 'The patron is discharged already.');
      const obstacles = obstaclesTo(standing);
      if (obstacles.length > 0) return refuseAll(obstacles);
      const now = this.clock.now();
      const { id } = await this.db
        .repository(tx, Discharge)
        .save({ id: standing.dischargeId ?? undefined, patronId, grantedAt: now });
      // Written once now, so that no hold is cancelled for a letter that can't be printed.
      const letter = await this.write(tx, id);
      if (!letter.ok) return letter;
      await this.cancelClaims(tx, patronId, now);
      await this.restrict(tx, patronId);
      return ok();
    });
  }

  /** It says that they owe nothing, so it is given only for as long as that is true. */
  async letterOf(ctx: RequestContext, patronId: number): Promise<Result<Buffer>> {
    const standing = await this.standingIfUsed(ctx, patronId);
    return standing?.letterUrl && standing.dischargeId
      ? this.write(ctx, standing.dischargeId)
      : refuse('NOT_FOUND', 'No discharge is in force for this patron.');
  }

  private async standingOf(ctx: RequestContext, patronId: number): Promise<DischargeStanding> {
    const [counts] = await this.db.query<Record<'loans' | 'holds' | 'restrictions', number>>(
      ctx,
      `SELECT (SELECT COUNT(*) FROM loan WHERE patron_id = ? AND ended_at IS NULL) AS loans,
         (SELECT COUNT(*) FROM hold WHERE patron_id = ? AND ended_at IS NULL) AS holds,
         (SELECT COUNT(*) FROM patron_restriction WHERE patron_id = ? AND type = ?) AS restrictions`,
      [patronId, patronId, patronId, DISCHARGE],
    );
    const latest = await this.db
      .repository(ctx, Discharge)
      .findOne({ where: { patronId }, order: { id: 'DESC' } });
    const balance = await this.ledger.money(ctx, await this.accounts.balanceOf(ctx, patronId));
    const owing = { loans: Number(counts.loans), holds: Number(counts.holds), balance };
    if (!latest || (latest.grantedAt && !Number(counts.restrictions)))
      return { ...owing, state: NONE, since: null, letterUrl: null, dischargeId: null };
    const hasLetter = latest.grantedAt && obstaclesTo(owing).length === 0;
    return {
      ...owing,
      state: latest.grantedAt ? DISCHARGED : REQUESTED,
      since: latest.grantedAt ?? latest.requestedAt,
      letterUrl: hasLetter ? `/discharges/${patronId}/letter.pdf` : null,
      dischargeId: latest.id,
    };
  }

  /** Lending and charging lock the patron too, so what is counted here holds until the commit. */
  private decide(
    ctx: RequestContext,
    patronId: number,
    work: (tx: Transaction, standing: DischargeStanding) => Promise<Result<null>>,
  ): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const off = await this.preferences.refusalIfOff(tx, USE_DISCHARGE);
      if (off) return off;
      const sql = 'SELECT id FROM patron WHERE id = ? FOR UPDATE';
      if ((await this.db.query(tx, sql, [patronId])).length === 0)
        return refuse('NOT_FOUND', 'There is no such patron.');
      return work(tx, await this.standingOf(tx, patronId));
    });
  }

  private async cancelClaims(tx: Transaction, patronId: number, now: Date): Promise<void> {
    const holds = await this.holds.lockActive(tx, 'patron_id', [patronId]);
    await this.holds.change(
      tx,
      holds.map((hold) => ended(hold, HoldState.CANCELLED, now)),
    );
    const recalls = await this.recalls.active(tx, 'patron_id', [patronId]);
    await this.recalls.change(
      tx,
      recalls.map((recall) => recallEnded(recall, RecallState.CANCELLED, now)),
    );
  }

  private async restrict(tx: Transaction, subjectId: number): Promise<void> {
    const current = await this.patrons.lock(tx, [subjectId], ['restrictions']);
    const record = current.get(subjectId) ?? {};
    const comment = `Discharged on ${await this.clock.today(tx)}`;
    const others = (record.restrictions ?? []).filter(({ type }) => type !== DISCHARGE);
    const restrictions = asList([...others, { type: DISCHARGE, expiresOn: null, comment }]);
    const changes = changesTo(record, { restrictions });
    await this.writer.write(
      tx,
      [{ subjectId, outcome: Outcome.UPDATED, changes }],
      current,
      'RESTRICT',
    );
  }

  private async write(ctx: RequestContext, id: number): Promise<Result<Buffer>> {
    const discharge = await this.db.repository(ctx, Discharge).findOneByOrFail({ id });
    const zone = await this.clock.zone(ctx);
    return this.letters.write(ctx, {
      discharge_id: id,
      borrower: discharge.patronId,
      needed: discharge.requestedAt && zone.dateOf(discharge.requestedAt),
      validated: discharge.grantedAt && zone.dateOf(discharge.grantedAt),
    });
  }

  private async log(tx: Transaction, subjectId: number, changes: Changes): Promise<Result<null>> {
    const record = { action: 'MODIFY', subjectType: 'patron', subjectId, changes };
    await this.audit.record(tx, PATRONS_LOG, [record]);
    return ok();
  }
}
