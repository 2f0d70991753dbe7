import { Ledger } from '@carrel/cash';
import { Items } from '@carrel/catalog';
import {
  Database,
  indexBy,
  ok,
  Preferences,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { PatronSearch, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { patronBlocks } from '../desk/blocks';
import { CheckIn } from '../desk/check-in';
import { Checkout } from '../desk/checkout';
import { Renewals } from '../desk/renewals';
import { LoanStore } from '../loans/loan-store';
import { CirculationPolicies } from '../rules/circulation-policy';
import { noSuchLoan } from '../self-service/own-loans';
import { inPatronsWords } from '../self-service/patron-words';
import {
  SELF_CHECK_BY_LOGIN,
  SELF_CHECK_IN,
  SELF_CHECK_IN_TIMEOUT,
  SELF_CHECK_TIMEOUT,
} from './preferences';
import type { SelfCheckReturn, SelfCheckSettings, SelfCheckVisit } from './self-check-types';
import { SelfCheckVisits, type Visit } from './self-check-visits';

const TO_THE_DESK = 'Please take it to the desk.';

/** A patron at a kiosk has the item in hand, and is told nothing about whoever else has a claim on it. */
const AT_A_KIOSK: Record<string, string> = {
  ALREADY_ON_LOAN: 'You already have this on loan. Renew it in the list below.',
  TOO_MANY_LOANS: 'You have as many of these on loan as the library allows.',
  HELD_FOR_ANOTHER: `Someone else is waiting for this. ${TO_THE_DESK}`,
  RECALLED: `Someone else is waiting for this. ${TO_THE_DESK}`,
  UNKNOWN_BARCODE: `We don't know this barcode. Scan it again, or take it to the desk.`,
  ...Object.fromEntries(
    ['WITHDRAWN', 'NOT_FOR_LOAN', 'ITEM_LOST', 'ON_LOAN_TO_ANOTHER', 'NO_RULE', 'NO_OPEN_DAY'].map(
      (code) => [code, `This can't be borrowed at the kiosk. ${TO_THE_DESK}`],
    ),
  ),
};

/** The desk's own checkout, renewal and check-in, with nothing to override and no date to choose. */
@Injectable()
export class SelfCheck {
  constructor(
    private readonly db: Database,
    private readonly visits: SelfCheckVisits,
    private readonly checkout: Checkout,
    private readonly checkIn: CheckIn,
    private readonly renewals: Renewals,
    private readonly loans: LoanStore,
    private readonly items: Items,
    private readonly patrons: PatronSearch,
    private readonly standings: PatronStandings,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly preferences: Preferences,
  ) {}

  async settings(ctx: RequestContext, way: 'out' | 'in'): Promise<SelfCheckSettings> {
    const timeout = way === 'out' ? SELF_CHECK_TIMEOUT : SELF_CHECK_IN_TIMEOUT;
    return {
      timeoutSeconds: await this.preferences.get(ctx, timeout),
      asksForPassword: way === 'out' && (await this.preferences.get(ctx, SELF_CHECK_BY_LOGIN)),
    };
  }

  async lend(ctx: RequestContext, token: string, barcode: string): Promise<Result<Visit>> {
    const visit = await this.visits.resume(ctx, token);
    if (!visit.ok) return visit;
    const patronId = String(visit.value.patronId);
    const lent = await this.checkout.checkOut(ctx, { patronId, barcode });
    return lent.ok ? visit : refuseAll(inPatronsWords(lent.errors, AT_A_KIOSK));
  }

  async renew(
    ctx: RequestContext,
    token: string,
    id: number,
    key?: string,
  ): Promise<Result<Visit>> {
    const visit = await this.visits.resume(ctx, token);
    if (!visit.ok) return visit;
    const [loan] = await this.loans.facts(ctx, [id]);
    if (loan?.patronId !== visit.value.patronId) return noSuchLoan();
    const renewed = await this.renewals.renew(ctx, id, null, key);
    return renewed.ok ? visit : refuseAll(inPatronsWords(renewed.errors));
  }

  /** Only a loan can be ended here. Any other scan is refused, which takes back what it did. */
  takeBack(ctx: RequestContext, barcode: string): Promise<Result<SelfCheckReturn>> {
    return this.db.transaction(ctx, async (tx) => {
      const off = await this.preferences.refusalIfOff(tx, SELF_CHECK_IN);
      if (off) return off;
      const result = await this.checkIn.checkIn(tx, { barcode }, { isUnattended: true });
      if (!result.ok) return refuseAll(inPatronsWords(result.errors, AT_A_KIOSK));
      const { itemId, loanId, alerts } = result.value;
      const item = (await this.items.facts(tx, [itemId])).get(itemId);
      if (!item || !loanId)
        return refuse('NOT_ON_LOAN', 'This is not on loan. It may have been returned already.');
      const isForStaff = alerts.some(({ needsAction }) => needsAction);
      return ok({ title: item.title, barcode: item.barcode, isForStaff });
    });
  }

  async describe(ctx: RequestContext, { token, patronId }: Visit): Promise<SelfCheckVisit> {
    const policy = await this.policies.current(ctx);
    const patron = await this.patrons.byId(ctx, patronId);
    const standing = (await this.standings.of(ctx, [patronId])).get(patronId);
    const balance = (await this.ledger.balances(ctx, [patronId])).get(patronId) ?? 0n;
    const ids = await this.loans.openIds(ctx, {
      where: 'loan.patron_id = ?',
      parameters: [patronId],
    });
    const loans = (await this.loans.facts(ctx, ids.flat())).reverse();
    const obstacles = indexBy(await this.renewals.obstacles(ctx, loans), ({ loanId }) => loanId);
    return {
      token,
      name: patron?.firstName ?? patron?.surname ?? '',
      blocks: standing ? inPatronsWords(patronBlocks(standing, balance, policy)) : [],
      loans: loans.map(({ id, title, dueAt, isHourly }) => ({
        id,
        title,
        dueAt,
        isHourly: Boolean(isHourly),
        isOverdue: dueAt < policy.now,
        renewalBlocks: inPatronsWords(obstacles.get(id)?.errors ?? []),
      })),
    };
  }
}
