import {
  ApiError,
  BACKUP_RESTORED,
  Database,
  EVENTS_KEPT_DAYS,
  EventStream,
  RequestContext,
  type StreamedEvent,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Change, ChangeSubject } from './change';
import { eventTypesAbout, type Told, toldBy } from './event-changes';

export interface FeedPage {
  nodes: Change[];
  pageInfo: { endCursor: string; hasNextPage: boolean };
}

type Placed = Told & Pick<Change, 'cursor' | 'changedAt'>;

/** An event of a batch names a thousand rows, so only a few are read at once. */
const EVENTS_AT_ONCE = 100;
/** Further along an event than any change. */
const WHOLE_EVENT = 1e9;
const BEGINNING = '0-0-0';

export class CursorExpired extends ApiError {
  constructor() {
    super(
      'CURSOR_EXPIRED',
      `This cursor is over ${EVENTS_KEPT_DAYS} days old, or a backup has been restored since. Take latestChangeCursor, read everything afresh, and go on from there.`,
    );
  }
}

/** The event's time is part of it, since positions are given out again after a restore. */
function cursorAt({ position, createdAt }: StreamedEvent, index: number): string {
  return [position, index, createdAt.getTime()].map((part) => part.toString(36)).join('-');
}

/** Reads the stored events as changes. Nothing is written for the feed, so it costs the desk nothing. */
@Injectable()
export class ChangeFeed {
  constructor(
    private readonly db: Database,
    private readonly events: EventStream,
  ) {}

  async latestCursor(ctx: RequestContext): Promise<string> {
    const last = await this.events.last(ctx);
    return last ? cursorAt(last, WHOLE_EVENT) : BEGINNING;
  }

  async read(
    ctx: RequestContext,
    after: string | null | undefined,
    subjects: ChangeSubject[],
    size: number,
  ): Promise<FeedPage> {
    const start = after ?? BEGINNING;
    const place = await this.placeOf(ctx, start);
    const last = await this.events.last(ctx);
    const placed: Placed[] = [];
    let hasNextPage = false;
    for await (const told of this.following(ctx, place, last?.position ?? 0, subjects)) {
      hasNextPage = placed.length === size;
      if (hasNextPage) break;
      placed.push(told);
    }
    const end = hasNextPage ? placed.at(-1)?.cursor : last && cursorAt(last, WHOLE_EVENT);
    const nodes = await this.changesOf(ctx, placed);
    return { nodes, pageInfo: { endCursor: end ?? start, hasNextPage } };
  }

  private async placeOf(ctx: RequestContext, cursor: string): Promise<[number, number]> {
    if (!/^[\da-z]{1,10}-[\da-z]{1,10}-[\da-z]{1,10}$/.test(cursor))
      throw new ApiError('BAD_USER_INPUT', 'That is not a cursor of the feed of changes.');
    const [position, index, time] = cursor.split('-').map((part) => parseInt(part, 36));
    if (position > 0 && (await this.events.at(ctx, position))?.createdAt.getTime() !== time)
      throw new CursorExpired();
    return [position, index];
  }

  private async *following(
    ctx: RequestContext,
    [position, index]: [number, number],
    lastPosition: number,
    subjects: ChangeSubject[],
  ): AsyncIterable<Placed> {
    const types = [...eventTypesAbout(subjects), BACKUP_RESTORED.name];
    for (let from = position; from <= lastPosition;) {
      const events = await this.events.between(ctx, [from, lastPosition], types, EVENTS_AT_ONCE);
      for (const event of events) {
        // A webhook's cursor is restored with the events, so its time alone would not give it away.
        if (event.type === BACKUP_RESTORED.name && position > 0 && event.position > position)
          throw new CursorExpired();
        for (const [at, told] of toldBy(event).entries()) {
          if (subjects.includes(told.subject) && (event.position > position || at > index))
            yield { ...told, cursor: cursorAt(event, at), changedAt: event.createdAt };
        }
      }
      from = events.length < EVENTS_AT_ONCE ? Infinity : events[events.length - 1].position + 1;
    }
  }

  /** A hold that has no item yet changes none. */
  private async changesOf(ctx: RequestContext, placed: Placed[]): Promise<Change[]> {
    const ids = await Promise.all(
      placed.map(({ id, through }) => (through ? this.itemOf(ctx, through, id) : id)),
    );
    return placed.flatMap(({ cursor, changedAt, subject, action }, index) => {
      const subjectId = ids[index];
      return subjectId ? { cursor, changedAt, subject, subjectId, action } : [];
    });
  }

  private itemOf(ctx: RequestContext, table: string, id: number): Promise<number | null> {
    return ctx.load(`item of ${table}`, id, async (ids) => {
      const rows = await this.db.query<{ id: number; itemId: number }>(
        ctx,
        `SELECT id, item_id AS itemId FROM ${table} WHERE id IN (?)`,
        [ids],
      );
      return new Map(rows.map((row) => [row.id, row.itemId]));
    });
  }
}
