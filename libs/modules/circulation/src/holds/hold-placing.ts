import { Libraries } from '@carrel/admin';
import { Ledger } from '@carrel/cash';
import { type ItemFacts, Items } from '@carrel/catalog';
import {
  changesTo,
  Database,
  DateScalar,
  type LocalDate,
  normaliseText,
  ok,
  refuse,
  RequestContext,
  type Result,
  toRowId,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { type PatronStanding, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { block, patronBlocks } from '../desk/blocks';
import { type Override, OverrideLog, refusalDespite } from '../desk/overrides';
import { CirculationHistory } from '../history/circulation-history';
import { ItemStates } from '../items/item-states';
import { CirculationPolicies, type CirculationPolicy } from '../rules/circulation-policy';
import { type ActiveHold, isLendable } from './hold-rules';
import { countedHold, HoldStore } from './hold-store';
import { HoldState } from './hold.entity';

const MAX_NOTE_LENGTH = 1000;

@InputType({ description: 'A hold on any item of a record, or on one item.' })
export class HoldPlaceInput {
  @Field(() => ID, { description: 'For whom.' })
  patronId!: string;

  @Field(() => ID, { description: 'The record.' })
  recordId!: string;

  @Field(() => ID, { nullable: true, description: 'One of its items, if no other will do.' })
  itemId?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Where it is picked up. The patron's home library, unless given.",
  })
  pickupLibraryCode?: string | null;

  @Field(() => DateScalar, { nullable: true, description: 'The last day on which it is wanted.' })
  expiresOn?: LocalDate | null;

  @Field(() => String, { nullable: true, description: 'A note for staff.' })
  note?: string | null;
}

@Injectable()
export class HoldPlacing {
  constructor(
    private readonly db: Database,
    private readonly standings: PatronStandings,
    private readonly libraries: Libraries,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly holds: HoldStore,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly history: CirculationHistory,
    private readonly overrides: OverrideLog,
  ) {}

  /** A patron has one hold on a record, so sending this twice does no harm. */
  place(
    ctx: RequestContext,
    input: HoldPlaceInput,
    override?: Override | null,
  ): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const patron = await this.standings.lock(tx, toRowId(input.patronId));
      if (!patron) return refuse('NOT_FOUND', 'There is no such patron.', 'patronId');
      const library = await this.libraries.find(tx, input.pickupLibraryCode ?? patron.libraryCode);
      if (!library) return refuse('NOT_FOUND', 'There is no such library.', 'pickupLibraryCode');
      const copies = await this.items.factsOfRecords(tx, [toRowId(input.recordId)]);
      const wanted = copies.filter(
        (item) => isLendable(item) && (!input.itemId || item.id === toRowId(input.itemId)),
      );
      if (wanted.length === 0) {
        return refuse(
          'NOTHING_TO_HOLD',
          input.itemId ? "This item can't be lent." : 'This record has no item that can be lent.',
        );
      }
      const policy = await this.policies.current(tx);
      const held = await this.holds.active(tx, 'patron_id', [patron.id]);
      const allowed = wanted.find((item) => hasRoomFor(item, held, patron, library.code, policy));
      const states = await this.states.ofMany(
        tx,
        copies.map(({ id }) => id),
      );
      const blocks = [
        ...inputErrors(input, policy),
        ...(held.some(({ recordId }) => recordId === copies[0].recordId)
          ? [userError('ALREADY_HELD', 'The patron already has a hold on this record.')]
          : []),
        ...([...states.values()].some(({ borrowerId }) => borrowerId === patron.id)
          ? [block('ALREADY_ON_LOAN', 'The patron has this title on loan.')]
          : []),
        ...patronBlocks(
          patron,
          (await this.ledger.balances(tx, [patron.id])).get(patron.id) ?? 0n,
          policy,
        ),
        ...(allowed
          ? []
          : [
              block(
                'TOO_MANY_HOLDS',
                'The rules allow the patron no further hold on this type of item.',
              ),
            ]),
      ];
      const refusal = refusalDespite(tx, blocks, override, 'circulate.force_checkout');
      if (refusal) return refusal;
      const id = await this.insert(
        tx,
        input,
        patron,
        allowed ?? wanted[0],
        library.code,
        policy.now,
      );
      await this.overrides.record(tx, { subjectType: 'hold', subjectId: id }, blocks, override);
      return ok(id);
    });
  }

  private async insert(
    tx: Transaction,
    input: HoldPlaceInput,
    patron: PatronStanding,
    item: ItemFacts,
    pickupLibraryCode: string,
    now: Date,
  ): Promise<number> {
    const { recordId, itemTypeCode } = item;
    const queue = await this.holds.active(tx, 'record_id', [recordId]);
    // Two that are placed at once may share a key, and are then ordered by id.
    const sortKey = (queue.at(-1)?.sortKey ?? 0) + 1;
    const placed = {
      patronId: patron.id,
      recordId,
      requestedItemId: input.itemId ? item.id : null,
      pickupLibraryCode,
      expiresOn: input.expiresOn ?? null,
    };
    const { insertId } = await this.db.execute(
      tx,
      `INSERT INTO hold (patron_id, record_id, requested_item_id, pickup_library_code, expires_on,
         item_type_code, state, sort_key, note, placed_at) VALUES (?)`,
      [
        [
          ...Object.values(placed),
          itemTypeCode,
          HoldState.QUEUED,
          sortKey,
          normaliseText(input.note ?? '') || null,
          now,
        ],
      ],
    );
    const counted = countedHold({
      ...placed,
      categoryCode: patron.categoryCode,
      itemId: placed.requestedItemId,
      itemTypeCode,
    });
    await this.history.record(tx, [
      { type: 'HOLD_PLACED', subjectId: insertId, changes: changesTo({}, placed), counted },
    ]);
    return insertId;
  }
}

function hasRoomFor(
  item: ItemFacts,
  held: ActiveHold[],
  patron: PatronStanding,
  libraryCode: string,
  { rules }: CirculationPolicy,
): boolean {
  const scope = { libraryCode, categoryCode: patron.categoryCode, itemTypeCode: item.itemTypeCode };
  const rule = rules.ruleFor(scope);
  const others = held.map(({ pickupLibraryCode, itemTypeCode }) => ({
    libraryCode: pickupLibraryCode,
    itemTypeCode,
  }));
  return rule !== undefined && rules.countUnder(rule, scope, others) < (rule.maxHolds ?? Infinity);
}

function inputErrors(
  { expiresOn, note }: HoldPlaceInput,
  { today }: CirculationPolicy,
): UserError[] {
  return [
    ...(expiresOn && expiresOn < today
      ? [userError('INVALID', 'This day has already passed.', 'expiresOn')]
      : []),
    ...(note && normaliseText(note).length > MAX_NOTE_LENGTH
      ? [userError('TOO_LONG', 'A note can have at most 1,000 characters.', 'note')]
      : []),
  ];
}
