import {
  BatchRefusal,
  changesTo,
  ChangeWordings,
  Clock,
  Database,
  indexBy,
  ok,
  Outcome,
  PLAIN_WORDING,
  type PlannedRow,
  refuseAll,
  type RequestContext,
  type Result,
  reversed,
  type RowWriter,
  skipped,
  Transaction,
} from '@carrel/core';
import { PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { HoldAdmission, type HoldWish, type Verdict, wishErrors } from './hold-admission';
import { HoldPlacing } from './hold-placing';
import type { ActiveHold } from './hold-rules';
import { ended, HoldStore } from './hold-store';
import { HoldState } from './hold.entity';

export interface HoldRequest {
  patronId: number;
  /** The patron, as `listingOf` words one. */
  label: string;
  pickupLibraryCode: string;
}

type Placement = HoldWish & Omit<HoldRequest, 'label'>;

const PERMISSION = 'reserveforothers.place_holds';
const LABELS: Record<string, string> = {
  patronId: 'Patron number',
  recordId: 'Record number',
  requestedItemId: 'Item number',
  pickupLibraryCode: 'Pick up at',
  expiresOn: 'Wanted until',
};

/** Plans, writes and undoes a batch that places holds on one record, under the rules of a single hold. */
@Injectable()
export class HoldBatchRows implements RowWriter {
  constructor(
    private readonly db: Database,
    private readonly standings: PatronStandings,
    private readonly admission: HoldAdmission,
    private readonly placing: HoldPlacing,
    private readonly holds: HoldStore,
    private readonly clock: Clock,
    wordings: ChangeWordings,
  ) {
    wordings.register('hold', {
      ...PLAIN_WORDING,
      label: (field) => LABELS[field] ?? PLAIN_WORDING.label(field),
    });
  }

  /** Refuses what would stop every row. */
  async check(ctx: RequestContext, wish: HoldWish): Promise<Result<unknown>> {
    const errors = wishErrors(wish, await this.clock.today(ctx));
    return errors.length > 0 ? refuseAll(errors) : this.admission.judge(ctx, wish, []);
  }

  plan(ctx: RequestContext, wish: HoldWish, requests: HoldRequest[]): Promise<PlannedRow[]> {
    const rows = requests.map(({ label, ...whose }) => ({
      line: null,
      subjectType: 'hold',
      subjectId: null,
      label,
      outcome: Outcome.CREATED,
      reason: 'Joins the queue.',
      changes: changesTo({}, { ...whose, ...wish }),
    }));
    return this.admitted(ctx, rows);
  }

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    if (!tx.may(PERMISSION))
      throw new BatchRefusal('FORBIDDEN', `This needs the permission ${PERMISSION}.`);
    return rows[0].outcome === Outcome.CREATED ? this.place(tx, rows) : this.cancel(tx, rows);
  }

  /** A hold that an undo cancelled comes back at the end of the queue. */
  async planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const back = rows.map((row) => ({ ...row, changes: reversed(row.changes ?? {}) }));
    if (rows[0].outcome === Outcome.DELETED) {
      const again = { subjectId: null, outcome: Outcome.CREATED, reason: 'Joins the queue again.' };
      return this.admitted(
        ctx,
        back.map((row) => ({ ...row, ...again })),
      );
    }
    const holds = await this.activeIn(ctx, rows);
    const reason = 'Placed by the batch, and still in the queue.';
    return back.map((row) => unlessMovedOn({ ...row, outcome: Outcome.DELETED, reason }, holds));
  }

  private async place(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const patronIds = rows.map((row) => placementOf(row).patronId);
    await this.db.query(tx, 'SELECT id FROM patron WHERE id IN (?) ORDER BY id FOR UPDATE', [
      patronIds,
    ]);
    const verdicts = await this.verdictsOn(tx, rows);
    const admitted = verdicts.ok
      ? [...verdicts.value.values()].filter(({ blocks }) => !blocks.length)
      : [];
    const ids = await this.placing.enqueue(tx, placementOf(rows[0]), admitted);
    const idOf = new Map(admitted.map(({ patron }, index) => [patron.id, ids[index]]));
    return rows.map((row, index) => {
      const subjectId = idOf.get(patronIds[index]);
      return subjectId ? { ...row, subjectId } : unlessBlocked(row, verdicts);
    });
  }

  private async cancel(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const holds = await this.activeIn(tx, rows);
    const queued = [...holds.values()].filter(({ state }) => state === HoldState.QUEUED);
    await this.holds.change(
      tx,
      queued.map((hold) => ended(hold, HoldState.CANCELLED, this.clock.now())),
    );
    return rows.map((row) => unlessMovedOn(row, holds));
  }

  /** A row that tells of a patron's loan or hold is tied to it, so that anonymising clears the row too. */
  private async admitted(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const verdicts = await this.verdictsOn(ctx, rows);
    return rows.map((row) => {
      const loanId = verdicts.ok && verdicts.value.get(placementOf(row).patronId)?.loanId;
      const judged = unlessBlocked(row, verdicts);
      return loanId ? { ...judged, subjectType: 'loan', subjectId: loanId } : judged;
    });
  }

  /** By patron, in the order of the rows. */
  private async verdictsOn(
    ctx: RequestContext,
    rows: PlannedRow[],
  ): Promise<Result<Map<number, Verdict>>> {
    const placements = rows.map(placementOf);
    const patrons = await this.standings.of(
      ctx,
      placements.map(({ patronId }) => patronId),
    );
    const applicants = placements.flatMap(({ patronId, pickupLibraryCode }) => {
      const patron = patrons.get(patronId);
      return patron ? [{ patron, pickupLibraryCode }] : [];
    });
    const verdicts = await this.admission.judge(ctx, placements[0], applicants);
    return verdicts.ok ? ok(indexBy(verdicts.value, ({ patron }) => patron.id)) : verdicts;
  }

  private async activeIn(
    ctx: RequestContext,
    rows: PlannedRow[],
  ): Promise<Map<number, ActiveHold>> {
    const ids = rows.map(({ subjectId }) => subjectId ?? 0);
    const holds = await (ctx instanceof Transaction
      ? this.holds.lockActive(ctx, 'id', ids)
      : this.holds.active(ctx, 'id', ids));
    return indexBy(holds, ({ id }) => id);
  }
}

function placementOf({ changes = {} }: PlannedRow): Placement {
  const values = Object.entries(changes).map(([field, [, after]]) => [field, after]);
  return { requestedItemId: null, expiresOn: null, note: null, ...Object.fromEntries(values) };
}

function unlessBlocked(row: PlannedRow, verdicts: Result<Map<number, Verdict>>): PlannedRow {
  if (!verdicts.ok)
    return skipped(
      row,
      verdicts.errors.map(({ message }) => message),
    );
  const verdict = verdicts.value.get(placementOf(row).patronId);
  if (!verdict) return skipped(row, ['The patron has been deleted since.']);
  if (verdict.holdId) {
    const reason = 'The patron already has a hold on this record.';
    return {
      ...row,
      subjectId: verdict.holdId,
      outcome: Outcome.UNCHANGED,
      reason,
      changes: undefined,
    };
  }
  return verdict.blocks.length > 0
    ? skipped(
        row,
        verdict.blocks.map(({ message }) => message),
      )
    : row;
}

function unlessMovedOn(row: PlannedRow, holds: Map<number, ActiveHold>): PlannedRow {
  const hold = holds.get(row.subjectId ?? 0);
  if (!hold) return skipped(row, ['The hold has already ended.']);
  return hold.state === HoldState.QUEUED
    ? row
    : skipped(row, ['An item has been set aside for it since, so it stays.']);
}
