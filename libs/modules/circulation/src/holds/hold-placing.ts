import { Libraries } from '@carrel/admin';
import {
  changesTo,
  Clock,
  Database,
  DateScalar,
  insertRows,
  type LocalDate,
  normaliseText,
  ok,
  refuse,
  RequestContext,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { type Override, OverrideLog, refusalDespite } from '../desk/overrides';
import { CirculationHistory, type Happening } from '../history/circulation-history';
import { HoldAdmission, type HoldWish, type Verdict } from './hold-admission';
import { countedHold, HoldStore } from './hold-store';
import { HoldState } from './hold.entity';

const COLUMNS = `patron_id record_id requested_item_id pickup_library_code expires_on item_type_code
  state sort_key note placed_at`.split(/\s+/);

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

export function wishOf({
  recordId,
  itemId,
  expiresOn,
  note,
}: Omit<HoldPlaceInput, 'patronId'>): HoldWish {
  return {
    recordId: toRowId(recordId),
    requestedItemId: itemId ? toRowId(itemId) : null,
    expiresOn: expiresOn ?? null,
    note: normaliseText(note ?? '') || null,
  };
}

@Injectable()
export class HoldPlacing {
  constructor(
    private readonly db: Database,
    private readonly standings: PatronStandings,
    private readonly libraries: Libraries,
    private readonly admission: HoldAdmission,
    private readonly holds: HoldStore,
    private readonly history: CirculationHistory,
    private readonly overrides: OverrideLog,
    private readonly clock: Clock,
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
      const wish = wishOf(input);
      const verdicts = await this.admission.judge(tx, wish, [
        { patron, pickupLibraryCode: library.code },
      ]);
      if (!verdicts.ok) return verdicts;
      const [{ blocks }] = verdicts.value;
      const refusal = refusalDespite(tx, blocks, override, 'circulate.force_checkout');
      if (refusal) return refusal;
      const [id] = await this.enqueue(tx, wish, verdicts.value);
      await this.overrides.record(tx, { subjectType: 'hold', subjectId: id }, blocks, override);
      return ok(id);
    });
  }

  /** Adds the holds to the end of the queue, in order, and gives their ids. The patrons are locked. */
  async enqueue(tx: Transaction, wish: HoldWish, admitted: Verdict[]): Promise<number[]> {
    const { recordId, requestedItemId, expiresOn, note } = wish;
    const queue = await this.holds.active(tx, 'record_id', [recordId]);
    // Two that are placed at once may share a key, and are then ordered by id.
    const lastKey = queue.at(-1)?.sortKey ?? 0;
    const now = this.clock.now();
    const rows = admitted.map(({ patron, pickupLibraryCode, itemTypeCode }, index) => [
      ...[patron.id, recordId, requestedItemId, pickupLibraryCode, expiresOn, itemTypeCode],
      ...[HoldState.QUEUED, lastKey + index + 1, note, now],
    ]);
    await insertRows(tx, 'hold', COLUMNS, rows);
    const longer = await this.holds.active(tx, 'record_id', [recordId]);
    const idOf = new Map(longer.map(({ id, patronId }) => [patronId, id]));
    const happenings = admitted.map(({ patron, pickupLibraryCode, itemTypeCode }): Happening => {
      const placed = {
        patronId: patron.id,
        recordId,
        requestedItemId,
        pickupLibraryCode,
        expiresOn,
      };
      const { categoryCode } = patron;
      return {
        type: 'HOLD_PLACED',
        subjectId: idOf.get(patron.id) ?? 0,
        changes: changesTo({}, placed),
        counted: countedHold({ ...placed, categoryCode, itemId: requestedItemId, itemTypeCode }),
      };
    });
    await this.history.record(tx, happenings);
    return happenings.map(({ subjectId }) => subjectId);
  }
}
