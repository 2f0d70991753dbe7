import {
  indexBy,
  ok,
  type Page,
  type PagingArgs,
  Preferences,
  refuse,
  type Refused,
  RequestContext,
  type Result,
  SortDirection,
  type UserError,
} from '@carrel/core';
import { notOffered } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Renewals } from '../desk/renewals';
import { CirculationLookups } from '../items/circulation-lookups';
import { LoanLists } from '../loans/loan-lists';
import { LoanStore } from '../loans/loan-store';
import { Loan } from '../loans/loan.entity';
import { CirculationPolicies } from '../rules/circulation-policy';
import { inPatronsWords, toldToPatron } from './patron-words';
import { OPAC_HISTORY, OPAC_RENEWALS } from './preferences';

export interface RenewalOutcome {
  loanId: number;
  userErrors: UserError[];
}

export const noSuchLoan = (): Refused => refuse('NOT_FOUND', 'You have no such loan.');

/** The caller's own loans. Another patron's is answered as if it did not exist. */
@Injectable()
export class OwnLoans {
  constructor(
    private readonly lists: LoanLists,
    private readonly store: LoanStore,
    private readonly lookups: CirculationLookups,
    private readonly renewals: Renewals,
    private readonly policies: CirculationPolicies,
    private readonly preferences: Preferences,
  ) {}

  open(ctx: RequestContext, args: PagingArgs): Promise<Page<Loan>> {
    return this.lists.page(ctx, { ...args, filter: { ...ofCaller(ctx), isOpen: true } });
  }

  async past(ctx: RequestContext, args: PagingArgs): Promise<Page<Loan>> {
    if (!(await this.preferences.get(ctx, OPAC_HISTORY)))
      return { nodes: [], totalCount: Promise.resolve(0) };
    return this.lists.page(ctx, {
      ...args,
      sort: { field: 'ENDED_AT', direction: SortDirection.DESC },
      filter: { ...ofCaller(ctx), isOpen: false },
    });
  }

  async find(ctx: RequestContext, id: number): Promise<Loan | null> {
    const loan = await this.lookups.byId(ctx, Loan, id);
    return loan?.patronId && loan.patronId === ctx.actor?.id ? loan : null;
  }

  async renew(ctx: RequestContext, id: number, key?: string | null): Promise<Result<number>> {
    if (!(await this.preferences.get(ctx, OPAC_RENEWALS))) return notOffered('Renewing online');
    if (!(await this.find(ctx, id))) return noSuchLoan();
    return toldToPatron(await this.renewals.renew(ctx, id, null, key));
  }

  /** Each loan stands alone: one that is refused holds up no other. */
  async renewAll(ctx: RequestContext, key?: string | null): Promise<Result<RenewalOutcome[]>> {
    if (!(await this.preferences.get(ctx, OPAC_RENEWALS))) return notOffered('Renewing online');
    const ids = await this.store.openIds(ctx, {
      where: 'loan.patron_id = ?',
      parameters: [ctx.actor?.id ?? 0],
    });
    const outcomes: RenewalOutcome[] = [];
    for (const loanId of ids.flat()) {
      const result = toldToPatron(
        await this.renewals.renew(ctx, loanId, null, key && `${key} ${loanId}`),
      );
      outcomes.push({ loanId, userErrors: result.ok ? [] : result.errors });
    }
    return ok(outcomes);
  }

  async renewalBlocks(ctx: RequestContext, { id, endedAt }: Loan): Promise<UserError[]> {
    if (endedAt) return refuse('LOAN_ENDED', 'This loan has already ended.').errors;
    if (!(await this.preferences.get(ctx, OPAC_RENEWALS)))
      return notOffered('Renewing online').errors;
    const found = await ctx.load('renewal obstacles', id, async (ids) =>
      indexBy(
        await this.renewals.obstacles(ctx, await this.store.facts(ctx, ids)),
        ({ loanId }) => loanId,
      ),
    );
    return inPatronsWords(found?.errors ?? []);
  }

  async renewalsLeft(ctx: RequestContext, { id, endedAt, renewals }: Loan): Promise<number> {
    const facts = endedAt ? null : await this.store.load(ctx, id);
    const rule = facts && (await this.policies.current(ctx)).rules.ruleFor(facts);
    return Math.max(0, (rule?.renewalsAllowed ?? 0) - renewals);
  }
}

export function ofCaller(ctx: RequestContext): { patronId: { eq: string } } {
  return { patronId: { eq: String(ctx.actor?.id ?? 0) } };
}
