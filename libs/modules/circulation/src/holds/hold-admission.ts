import { Ledger } from '@carrel/cash';
import { type ItemFacts, Items } from '@carrel/catalog';
import {
  groupBy,
  type LocalDate,
  normaliseText,
  ok,
  refuse,
  type RequestContext,
  type Result,
  type UserError,
  userError,
} from '@carrel/core';
import type { PatronStanding } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { block, patronBlocks } from '../desk/blocks';
import { ItemStates } from '../items/item-states';
import { CirculationPolicies, type CirculationPolicy } from '../rules/circulation-policy';
import { type ActiveHold, isLendable } from './hold-rules';
import { HoldStore } from './hold-store';

const MAX_NOTE_LENGTH = 1000;

/** What is wanted, whoever it is for. */
export interface HoldWish {
  recordId: number;
  requestedItemId: number | null;
  expiresOn: LocalDate | null;
  note: string | null;
}

export interface Applicant {
  patron: PatronStanding;
  pickupLibraryCode: string;
}

export interface Verdict extends Applicant {
  /** The type of item under whose rule the hold counts. */
  itemTypeCode: string;
  blocks: UserError[];
  /** The patron's hold on this record, if they have one. */
  holdId?: number;
  /** The patron's loan of this title, if they have one. */
  loanId?: number | null;
}

/** Decides who may have a hold, for one patron or for many at once. */
@Injectable()
export class HoldAdmission {
  constructor(
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly holds: HoldStore,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
  ) {}

  /** Gives a verdict for each applicant, in order. It refuses only when there is nothing to hold. */
  async judge(
    ctx: RequestContext,
    wish: HoldWish,
    applicants: Applicant[],
  ): Promise<Result<Verdict[]>> {
    const { recordId, requestedItemId } = wish;
    const copies = await this.items.factsOfRecords(ctx, [recordId]);
    const wanted = copies.filter(
      (item) => isLendable(item) && (requestedItemId ?? item.id) === item.id,
    );
    if (wanted.length === 0) {
      return refuse(
        'NOTHING_TO_HOLD',
        requestedItemId === null
          ? 'This record has no item that can be lent.'
          : "This item can't be lent.",
      );
    }
    if (applicants.length === 0) return ok([]);
    const patronIds = applicants.map(({ patron }) => patron.id);
    const policy = await this.policies.current(ctx);
    const holdsOf = groupBy(
      await this.holds.active(ctx, 'patron_id', patronIds),
      ({ patronId }) => patronId,
    );
    const states = await this.states.ofMany(
      ctx,
      copies.map(({ id }) => id),
    );
    const loanOf = new Map(
      [...states.values()].map(({ borrowerId, loanId }) => [borrowerId, loanId]),
    );
    const balances = await this.ledger.balances(ctx, patronIds);
    return ok(
      applicants.map((applicant) => {
        const { patron } = applicant;
        const held = holdsOf.get(patron.id) ?? [];
        const allowed = wanted.find((item) => hasRoomFor(item, held, applicant, policy));
        const holdId = held.find((hold) => hold.recordId === recordId)?.id;
        const loanId = loanOf.get(patron.id);
        const blocks = [
          ...wishErrors(wish, policy.today),
          ...(holdId
            ? [userError('ALREADY_HELD', 'The patron already has a hold on this record.')]
            : []),
          ...(loanId ? [block('ALREADY_ON_LOAN', 'The patron has this title on loan.')] : []),
          ...patronBlocks(patron, balances.get(patron.id) ?? 0n, policy),
          ...(allowed
            ? []
            : [
                block(
                  'TOO_MANY_HOLDS',
                  'The rules allow the patron no further hold on this type of item.',
                ),
              ]),
        ];
        return {
          ...applicant,
          itemTypeCode: (allowed ?? wanted[0]).itemTypeCode,
          blocks,
          holdId,
          loanId,
        };
      }),
    );
  }
}

function hasRoomFor(
  { itemTypeCode }: ItemFacts,
  held: ActiveHold[],
  { patron, pickupLibraryCode }: Applicant,
  { rules }: CirculationPolicy,
): boolean {
  const scope = { libraryCode: pickupLibraryCode, categoryCode: patron.categoryCode, itemTypeCode };
  const rule = rules.ruleFor(scope);
  const others = held.map((hold) => ({
    libraryCode: hold.pickupLibraryCode,
    itemTypeCode: hold.itemTypeCode,
  }));
  return rule !== undefined && rules.countUnder(rule, scope, others) < (rule.maxHolds ?? Infinity);
}

export function wishErrors({ expiresOn, note }: HoldWish, today: LocalDate): UserError[] {
  return [
    ...(expiresOn && expiresOn < today
      ? [userError('INVALID', 'This day has already passed.', 'expiresOn')]
      : []),
    ...(note && normaliseText(note).length > MAX_NOTE_LENGTH
      ? [userError('TOO_LONG', 'A note can have at most 1,000 characters.', 'note')]
      : []),
  ];
}
