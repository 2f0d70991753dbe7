import { Ledger } from '@carrel/cash';
import { Items } from '@carrel/catalog';
import {
  addDays,
  Database,
  groupBy,
  Idempotency,
  indexBy,
  ok,
  RequestContext,
  type Result,
  type Transaction,
  updateRows,
  type UserError,
} from '@carrel/core';
import { PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { CirculationHistory, type Happening } from '../history/circulation-history';
import { HoldStore } from '../holds/hold-store';
import { Fines } from '../loans/fines';
import { LoanEndings } from '../loans/loan-endings';
import { countedLoan, type LoanFacts, LoanStore } from '../loans/loan-store';
import { CirculationPolicies, type CirculationPolicy } from '../rules/circulation-policy';
import { LoanUnit } from '../rules/circulation-rule.entity';
import { type Override, OverrideLog, refusalDespite } from './overrides';
import {
  automaticRenewalReason,
  automaticRenewals,
  nextDueAt,
  renewalBlocks,
  type RenewalCase,
  renewsItself,
} from './renewal-rules';

/** `dates` has the due date after each renewal. */
type Renewal = RenewalCase & { dates: Date[] };

@Injectable()
export class Renewals {
  constructor(
    private readonly db: Database,
    private readonly idempotency: Idempotency,
    private readonly standings: PatronStandings,
    private readonly items: Items,
    private readonly loans: LoanStore,
    private readonly endings: LoanEndings,
    private readonly holds: HoldStore,
    private readonly fines: Fines,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly history: CirculationHistory,
    private readonly overrides: OverrideLog,
  ) {}

  renew(
    ctx: RequestContext,
    id: number,
    override?: Override | null,
    key?: string | null,
  ): Promise<Result<number>> {
    return this.idempotency.transaction(ctx, key, ['loanRenew', id], async (tx) => {
      const locked = await this.endings.lockWithItem(tx, id);
      if (!locked.ok) return locked;
      const { loan } = locked.value;
      const [renewal] = await this.casesOf(tx, [loan]);
      const policy = await this.policies.current(tx);
      const dueAt = nextDueAt(renewal, policy);
      if (!dueAt.ok) return dueAt;
      const blocks = renewalBlocks(renewal, policy);
      const refusal = refusalDespite(tx, blocks, override, 'circulate.override_renewals');
      if (refusal) return refusal;
      await this.fines.settle(tx, loan, policy.now);
      await this.write(tx, [{ ...renewal, dates: [dueAt.value] }], policy.now);
      await this.overrides.record(tx, { subjectType: 'loan', subjectId: id }, blocks, override);
      return ok(id);
    });
  }

  /** Why each loan can't be renewed just now without an override. */
  async obstacles(
    ctx: RequestContext,
    loans: LoanFacts[],
  ): Promise<{ loanId: number; errors: UserError[] }[]> {
    const policy = await this.policies.current(ctx);
    const cases = indexBy(await this.casesOf(ctx, loans), ({ loan }) => loan.id);
    return loans.map(({ id }) => {
      const renewal = cases.get(id);
      const dueAt = nextDueAt(renewal, policy);
      const blocks = renewal ? renewalBlocks(renewal, policy) : [];
      return { loanId: id, errors: dueAt.ok || blocks.length > 0 ? blocks : dueAt.errors };
    });
  }

  /** Renews what is due today or earlier and may be renewed, and says how many loans that was. */
  async renewAutomatically(ctx: RequestContext, stopping?: AbortSignal): Promise<number> {
    const { zone, today } = await this.policies.current(ctx);
    const due = {
      where: 'due_at < ? AND patron.renews_automatically',
      parameters: [zone.startOf(addDays(today, 1))],
    };
    let renewed = 0;
    for (const ids of await this.loans.openIds(ctx, due)) {
      stopping?.throwIfAborted();
      renewed += await this.db.transaction(ctx, async (tx) => {
        const policy = await this.policies.current(tx);
        const loans = (await this.loans.lockOpen(tx, ids)).filter(
          (loan) => policy.rules.ruleFor(loan)?.renewsAutomatically,
        );
        const fined = await this.fines.alreadyFined(tx, loans);
        const tries = (await this.casesOf(tx, loans)).filter(renewsItself).map((renewal) => ({
          ...renewal,
          dates: automaticRenewals(renewal, fined.has(renewal.loan.id), policy),
        }));
        const renewals = tries.filter(({ dates }) => dates.length > 0);
        await this.write(tx, renewals, policy.now, true);
        await this.noteTries(tx, tries, policy);
        return renewals.length;
      });
    }
    return renewed;
  }

  /** Leaves out a loan that no rule covers. */
  private async casesOf(ctx: RequestContext, loans: LoanFacts[]): Promise<RenewalCase[]> {
    const { rules } = await this.policies.current(ctx);
    const patronIds = loans.map(({ patronId }) => patronId);
    const items = await this.items.facts(
      ctx,
      loans.map(({ itemId }) => itemId),
    );
    const patrons = await this.standings.of(ctx, patronIds);
    const balances = await this.ledger.balances(ctx, patronIds);
    const holds = await this.holds.active(
      ctx,
      'record_id',
      loans.map(({ recordId }) => recordId),
    );
    const queues = groupBy(holds, ({ recordId }) => recordId);
    return loans.flatMap((loan) => {
      const [item, patron, rule] = [
        items.get(loan.itemId),
        patrons.get(loan.patronId),
        rules.ruleFor(loan),
      ];
      const [balance, queue] = [balances.get(loan.patronId) ?? 0n, queues.get(loan.recordId) ?? []];
      return item && patron && rule ? [{ loan, item, patron, rule, balance, queue }] : [];
    });
  }

  /** Keeps how each try went, for the patron to be told. */
  private async noteTries(
    tx: Transaction,
    tries: Renewal[],
    policy: CirculationPolicy,
  ): Promise<void> {
    if (tries.length === 0) return;
    await this.db.execute(
      tx,
      'REPLACE INTO automatic_renewal (loan_id, tried_on, was_renewed, renewals_after, reason) VALUES ?',
      [
        tries.map((each) => [
          each.loan.id,
          policy.today,
          each.dates.length > 0,
          each.loan.renewals + each.dates.length,
          automaticRenewalReason(each, each.dates.length, policy),
        ]),
      ],
    );
  }

  private async write(
    tx: Transaction,
    renewals: Renewal[],
    now: Date,
    isAutomatic?: true,
  ): Promise<void> {
    await updateRows(
      tx,
      { table: 'loan', key: 'id', inEveryRow: { renewed_at: now } },
      renewals.map(({ loan, rule, dates }) => ({
        key: loan.id,
        values: {
          due_at: dates[dates.length - 1],
          renewals: loan.renewals + dates.length,
          is_hourly: rule.unit === LoanUnit.HOURS,
        },
      })),
    );
    const happenings = renewals.flatMap(({ loan, dates }) =>
      dates.map((dueAt, index): Happening => ({
        type: 'RENEWAL',
        subjectId: loan.id,
        isAutomatic,
        changes: {
          dueAt: [dates[index - 1] ?? loan.dueAt, dueAt],
          renewals: [loan.renewals + index, loan.renewals + index + 1],
        },
        counted: { ...countedLoan(loan), libraryCode: tx.actor?.libraryCode ?? loan.libraryCode },
      })),
    );
    await this.history.record(tx, happenings);
  }
}
