import { randomInt } from 'node:crypto';
import { Libraries } from '@carrel/admin';
import { Items } from '@carrel/catalog';
import { HoldBatchRows, type HoldRequest, type HoldWish } from '@carrel/circulation';
import {
  type Batch,
  BatchTool,
  Database,
  inChunks,
  ok,
  type PlannedRow,
  type Preview,
  refuse,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { listingOf, type Patron } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Clubs } from '../clubs/clubs';
import { CLUB_HOLDS, ClubHoldRows } from './club-hold-rows';

interface ClubHold {
  clubId: number;
  wish: HoldWish;
  /** Null for each member's own. */
  pickupLibraryCode: string | null;
}

type Member = Pick<Patron, 'id' | 'firstName' | 'surname' | 'cardNumber'> & { libraryCode: string };

const MEMBERS = `SELECT id, first_name AS firstName, surname, card_number AS cardNumber, library_code AS libraryCode
  FROM patron WHERE id IN (SELECT patron_id FROM club_enrolment WHERE club_id = ? AND cancelled_at IS NULL)`;

/** Every order is equally likely. */
export function shuffled<T>(items: T[]): T[] {
  const drawn = [...items];
  for (let last = drawn.length - 1; last > 0; last--) {
    const other = randomInt(last + 1);
    [drawn[last], drawn[other]] = [drawn[other], drawn[last]];
  }
  return drawn;
}

/** A hold for each member of a club. The order is drawn at the preview, and applied as it was shown. */
@Injectable()
export class ClubHolds extends BatchTool<ClubHold> {
  readonly name = CLUB_HOLDS;
  readonly title = 'Place holds for a club';
  readonly permission = 'clubs.edit_clubs';
  readonly subjectType = 'hold';

  constructor(
    protected readonly rows: ClubHoldRows,
    private readonly holds: HoldBatchRows,
    private readonly db: Database,
    private readonly clubs: Clubs,
    private readonly items: Items,
    private readonly libraries: Libraries,
  ) {
    super();
  }

  async start(ctx: RequestContext, settings: ClubHold): Promise<Result<Batch>> {
    const { clubId, wish, pickupLibraryCode } = settings;
    const club = await this.clubs.byId(ctx, clubId);
    if (!club) return refuse('NOT_FOUND', 'There is no such club.', 'clubId');
    const record = await this.items.recordById(ctx, wish.recordId);
    if (!record) return refuse('NOT_FOUND', 'There is no such record.', 'recordId');
    const library = await this.libraries.find(ctx, pickupLibraryCode);
    if (pickupLibraryCode && !library)
      return refuse('NOT_FOUND', 'There is no such library.', 'pickupLibraryCode');
    if ((await this.clubs.memberCount(ctx, clubId)) === 0)
      return refuse('NO_MEMBERS', 'Nobody is enrolled in this club.');
    const checked = await this.holds.check(ctx, wish);
    if (!checked.ok) return checked;
    const name = [record.title, club.name]
      .map((text) => [...text].slice(0, 120).join(''))
      .join(' for ');
    return ok(
      await this.batches.start(ctx, this, {
        name,
        settings: { ...settings, pickupLibraryCode: library?.code ?? null },
      }),
    );
  }

  async preview(
    ctx: RequestContext,
    { clubId, wish, pickupLibraryCode }: ClubHold,
  ): Promise<Preview> {
    const members = shuffled(await this.db.query<Member>(ctx, MEMBERS, [clubId]));
    const requests = members.map((member) => ({
      patronId: member.id,
      label: listingOf(member),
      pickupLibraryCode: pickupLibraryCode ?? member.libraryCode,
    }));
    const notes = [
      'The members were drawn at random, and join the end of the queue in this order.',
    ];
    return { totalRows: members.length, notes, chunks: this.plan(ctx, clubId, wish, requests) };
  }

  private async *plan(
    ctx: RequestContext,
    clubId: number,
    wish: HoldWish,
    requests: HoldRequest[],
  ): AsyncIterable<PlannedRow[]> {
    for (const chunk of inChunks(requests)) yield await this.rows.plan(ctx, clubId, wish, chunk);
  }
}
