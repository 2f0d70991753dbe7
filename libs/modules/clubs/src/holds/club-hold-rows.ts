import {
  HistoryForgetters,
  HoldBatchRows,
  type HoldRequest,
  type HoldWish,
} from '@carrel/circulation';
import {
  BatchErasure,
  Database,
  Outcome,
  type PlannedRow,
  type RequestContext,
  type RowWriter,
  skipped,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';

export const CLUB_HOLDS = 'club-holds';

/** A row that places a hold has the id as its new value, and one that cancels it as its old. */
function idIn({ changes }: PlannedRow, field: 'patronId' | 'clubId'): number {
  return Number(changes?.[field]?.find(Boolean) ?? 0);
}

/** A row with no hold or loan still names a member beside a title, so it is tied to the member. */
function tiedTo(patronId: number, row: PlannedRow): PlannedRow {
  const isLoose = row.outcome === Outcome.SKIPPED && row.subjectId === null;
  return isLoose ? { ...row, subjectType: 'patron', subjectId: patronId } : row;
}

/** The rows of any batch of holds, but only for those who are still members. */
@Injectable()
export class ClubHoldRows implements RowWriter {
  constructor(
    private readonly db: Database,
    private readonly holds: HoldBatchRows,
    private readonly erasure: BatchErasure,
    forgetters: HistoryForgetters,
  ) {
    forgetters.register((tx, { patronIds }) => this.forgetSkipped(tx, patronIds));
  }

  async plan(
    ctx: RequestContext,
    clubId: number,
    wish: HoldWish,
    requests: HoldRequest[],
  ): Promise<PlannedRow[]> {
    return (await this.holds.plan(ctx, wish, requests)).map((row, index) =>
      row.changes
        ? { ...row, changes: { ...row.changes, clubId: [null, clubId] } }
        : tiedTo(requests[index].patronId, row),
    );
  }

  write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    return rows[0].outcome === Outcome.CREATED
      ? this.forMembers(tx, rows, (current) => this.holds.write(tx, current))
      : this.holds.write(tx, rows);
  }

  planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    return rows[0].outcome === Outcome.DELETED
      ? this.forMembers(ctx, rows, (current) => this.holds.planUndo(ctx, current))
      : this.holds.planUndo(ctx, rows);
  }

  /** Hands on the rows of those who are still enrolled. The others come back skipped, in place. */
  private async forMembers(
    ctx: RequestContext,
    rows: PlannedRow[],
    work: (rows: PlannedRow[]) => Promise<PlannedRow[]>,
  ): Promise<PlannedRow[]> {
    const enrolled = await this.db.query<{ id: number }>(
      ctx,
      'SELECT patron_id AS id FROM club_enrolment WHERE club_id = ? AND cancelled_at IS NULL',
      [idIn(rows[0], 'clubId')],
    );
    const members = new Set(enrolled.map(({ id }) => id));
    const isMember = (row: PlannedRow): boolean => members.has(idIn(row, 'patronId'));
    const done = rows.some(isMember) ? await work(rows.filter(isMember)) : [];
    let next = 0;
    return rows.map((row) =>
      tiedTo(
        idIn(row, 'patronId'),
        isMember(row) ? done[next++] : skipped(row, ['The patron is no longer in the club.']),
      ),
    );
  }

  /** A member who was skipped has often been given the hold singly, or had the title on loan. */
  private async forgetSkipped(tx: Transaction, ids: number[]): Promise<void> {
    // Rows that were unticked, or not reached, are known only by their labels.
    const cards = await this.db.query<{ code: string | null }>(
      tx,
      `SELECT card_number AS code FROM patron WHERE id IN (?)
       UNION SELECT card_number FROM deleted_patron WHERE id IN (?)`,
      [
        [0, ...ids],
        [0, ...ids],
      ],
    );
    const codes = cards.flatMap(({ code }) => code ?? []);
    await this.erasure.forgetSkipped(tx, CLUB_HOLDS, { subjectType: 'patron', ids, codes });
  }
}
