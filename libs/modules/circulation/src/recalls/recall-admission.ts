import { Ledger } from '@carrel/cash';
import { type CatalogRecord, type Item, Titles } from '@carrel/catalog';
import { Preferences, type RequestContext, type UserError, userError } from '@carrel/core';
import type { PatronStanding } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { patronBlocks } from '../desk/blocks';
import { HoldStore } from '../holds/hold-store';
import { ItemStates } from '../items/item-states';
import { ItemStatus, ItemStatuses } from '../items/item-statuses';
import { type LoanFacts, LoanStore } from '../loans/loan-store';
import { CirculationPolicies } from '../rules/circulation-policy';
import { RECALLS_ALLOWED } from './preferences';
import { RecallStore } from './recall-store';
import { RecallState } from './recall.entity';

export interface Recallable {
  /** Soonest due first. */
  loans: (LoanFacts & { copy: Item })[];
  /** Whether "any copy" can be asked for: not while one is on a shelf, or is the patron's. */
  takesAnyCopy: boolean;
  blocks: UserError[];
}

/** Decides what of a record a patron may recall. */
@Injectable()
export class RecallAdmission {
  constructor(
    private readonly titles: Titles,
    private readonly states: ItemStates,
    private readonly statuses: ItemStatuses,
    private readonly loans: LoanStore,
    private readonly holds: HoldStore,
    private readonly recalls: RecallStore,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly preferences: Preferences,
  ) {}

  async judge(
    ctx: RequestContext,
    patron: PatronStanding,
    record: Pick<CatalogRecord, 'id'>,
  ): Promise<Recallable> {
    const copies = await this.titles.copiesOf(ctx, record);
    const statuses = await Promise.all(copies.map(({ id }) => this.statuses.of(ctx, id)));
    const shelved = copies.filter((_, index) => statuses[index] === ItemStatus.AVAILABLE);
    const lent = copies.filter((_, index) => statuses[index] === ItemStatus.ON_LOAN);
    const states = await this.states.ofMany(
      ctx,
      lent.map(({ id }) => id),
    );
    const out = await this.loans.facts(
      ctx,
      [...states.values()].flatMap(({ loanId }) => loanId ?? []),
    );
    const ofRecord = await this.recalls.active(ctx, 'record_id', [record.id]);
    const isRecalled = ({ id }: LoanFacts): boolean =>
      ofRecord.some(({ loanId, state }) => loanId === id && state === RecallState.REQUESTED);
    const own = [...out, ...(await this.holds.active(ctx, 'record_id', [record.id]))].filter(
      ({ patronId, itemId }) => patronId === patron.id && itemId,
    );
    // Nobody's loan is cut short for a volume that is on a shelf, or that the patron has or is getting.
    const atHand = [
      ...shelved,
      ...copies.filter(({ id }) => own.some(({ itemId }) => itemId === id)),
    ];
    const loans = lent
      .filter((copy) => atHand.every(({ enumeration }) => enumeration !== copy.enumeration))
      .flatMap((copy) =>
        out.filter(({ itemId }) => itemId === copy.id).map((loan) => ({ ...loan, copy })),
      )
      .filter((loan) => !isRecalled(loan))
      .sort((a, b) => a.dueAt.getTime() - b.dueAt.getTime());

    const blocks = await this.blocksOf(ctx, patron);
    const block = (code: string, message: string): number => blocks.push(userError(code, message));
    if (ofRecord.some(({ patronId }) => patronId === patron.id))
      block('ALREADY_RECALLED', 'The patron has already recalled this title.');
    else if (loans.length > 0) return { loans, blocks, takesAnyCopy: atHand.length === 0 };
    else if (out.some(({ patronId }) => patronId === patron.id))
      block('ALREADY_ON_LOAN', 'The patron has this title on loan.');
    else if (own.length > 0)
      block('ALREADY_SET_ASIDE', "A copy is already set aside for the patron's hold.");
    else if (shelved.length > 0)
      block('COPY_ON_SHELF', 'A copy is on the shelf. Borrow it, or place a hold.');
    else block('NOTHING_TO_RECALL', 'No copy is on loan that has not been recalled. Place a hold.');
    return { loans: [], blocks, takesAnyCopy: false };
  }

  private async blocksOf(ctx: RequestContext, patron: PatronStanding): Promise<UserError[]> {
    const balance = (await this.ledger.balances(ctx, [patron.id])).get(patron.id) ?? 0n;
    const blocks = patronBlocks(patron, balance, await this.policies.current(ctx)).map(
      ({ code, message }) => userError(code, message),
    );
    const allowed = await this.preferences.get(ctx, RECALLS_ALLOWED);
    if ((await this.recalls.active(ctx, 'patron_id', [patron.id])).length >= allowed)
      blocks.push(userError('TOO_MANY_RECALLS', `The limit of open recalls is ${allowed}.`));
    return blocks;
  }
}
