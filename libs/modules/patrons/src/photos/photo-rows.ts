import {
  isSameValue,
  Outcome,
  type PlannedRow,
  RequestContext,
  reversed,
  skipped,
  type Transaction,
  WRITING_OUTCOMES,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronPhotos } from './patron-photos';

const imagesOf = ({ changes }: PlannedRow): (number | null)[] =>
  (changes?.['photo'] ?? []) as (number | null)[];

/** A first photo is created, and the undo of that deletes it. */
export function photoOutcome(before: number | null, after: number | null): Outcome {
  if (before === after) return Outcome.UNCHANGED;
  if (before === null) return Outcome.CREATED;
  return after === null ? Outcome.DELETED : Outcome.UPDATED;
}

/** Writes and undoes the rows of a batch of photos. */
@Injectable()
export class PhotoRows {
  constructor(private readonly photos: PatronPhotos) {}

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const ended = await this.withoutStale(
      tx,
      rows,
      'The photo was changed after the preview, so it is left alone.',
    );
    const writing = ended.filter(({ outcome }) => WRITING_OUTCOMES.includes(outcome));
    await this.photos.write(
      tx,
      writing.map(({ subjectId, changes = {} }) => ({ subjectId: subjectId ?? 0, changes })),
    );
    return ended;
  }

  planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const back = rows.map((row) => {
      const [before, after] = imagesOf(row);
      const reason = before ? 'The earlier photo comes back.' : 'The patron had no photo before.';
      return {
        ...row,
        outcome: photoOutcome(after, before),
        reason,
        changes: reversed(row.changes ?? {}),
      };
    });
    return this.withoutStale(ctx, back, 'The photo has been changed since, and is left as it is.');
  }

  private async withoutStale(
    ctx: RequestContext,
    rows: PlannedRow[],
    whyStale: string,
  ): Promise<PlannedRow[]> {
    const current = await this.photos.current(
      ctx,
      rows.map(({ subjectId }) => subjectId ?? 0),
    );
    const kept = await this.photos.existing(
      ctx,
      rows.map((row) => imagesOf(row)[1] ?? 0),
    );
    return rows.map((row) => {
      const [before, after] = imagesOf(row);
      if (!current.has(row.subjectId ?? 0)) return skipped(row, ['The patron has been deleted.']);
      if (!isSameValue(current.get(row.subjectId ?? 0), before)) return skipped(row, [whyStale]);
      return after === null || kept.has(after)
        ? row
        : skipped(row, ['The picture is no longer kept.']);
    });
  }
}
