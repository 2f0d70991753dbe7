import {
  AuditLog,
  Clock,
  Database,
  DAY,
  type FieldUpdate,
  Housekeeping,
  ok,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  Transaction,
  UNDO_DAYS,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { PatronErasers } from '../deletion/deletion-ports';
import { PATRON_IMAGES } from '../preferences';
import { PATRONS_LOG } from '../records/patron-audit';
import { PATRON } from '../records/patron-wording';

/** Longer than a preview waits. */
const PREVIEW_IMAGE_LIFETIME = 2 * DAY;

/** Patrons' photos. A photo is an image's id, so that a batch and its undo move no bytes. */
@Injectable()
export class PatronPhotos {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    housekeeping: Housekeeping,
    erasers: PatronErasers,
  ) {
    housekeeping.add((ctx) =>
      db.execute(ctx, 'DELETE FROM patron_image WHERE kept_until < ?', [clock.now()]),
    );
    erasers.register((tx, ids) =>
      db.execute(tx, 'DELETE FROM patron_image WHERE patron_id IN (?)', [ids]),
    );
  }

  /** The image of each of the patrons who exist, or null. In a transaction, it locks the patrons. */
  async current(ctx: RequestContext, ids: number[]): Promise<Map<number, number | null>> {
    const rows = await this.db.query<{ id: number; imageId: number | null }>(
      ctx,
      `SELECT id, image_id AS imageId FROM patron LEFT JOIN patron_photo ON patron_id = id
       WHERE id IN (?) ORDER BY id ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
      [[0, ...ids]],
    );
    return new Map(rows.map(({ id, imageId }) => [id, imageId]));
  }

  async shownFor(ctx: RequestContext, patronId: number): Promise<number | null> {
    if (!(await this.preferences.get(ctx, PATRON_IMAGES))) return null;
    return ctx.load('patron photo', patronId, (ids) => this.current(ctx, ids));
  }

  /** For staff who may view patrons, and for the patron in the picture. */
  async bytesOf(ctx: RequestContext, imageId: number): Promise<Buffer | null> {
    if (!(await this.preferences.get(ctx, PATRON_IMAGES))) return null;
    const [image] = await this.db.query<{ patronId: number; bytes: Buffer }>(
      ctx,
      'SELECT patron_id AS patronId, bytes FROM patron_image WHERE id = ?',
      [imageId],
    );
    const isStaff = ctx.may('catalogue') && ctx.may('borrowers.list_borrowers');
    return image && (isStaff || image.patronId === ctx.actor?.id) ? image.bytes : null;
  }

  /** Keeps an image for a preview, and gives its id. The same picture of a patron is kept once. */
  async stage(ctx: RequestContext, patronId: number, bytes: Buffer): Promise<number> {
    const keptUntil = new Date(this.clock.now().getTime() + PREVIEW_IMAGE_LIFETIME);
    // GREATEST leaves the null of an image that is in use.
    const { insertId } = await this.db.execute(
      ctx,
      `INSERT INTO patron_image (patron_id, digest, kept_until, bytes) VALUES (?, ?, ?, ?)
       ON DUPLICATE KEY UPDATE id = LAST_INSERT_ID(id), kept_until = GREATEST(kept_until, ?)`,
      [patronId, createHash('sha256').update(bytes).digest('hex'), keptUntil, bytes, keptUntil],
    );
    return insertId;
  }

  async existing(ctx: RequestContext, imageIds: number[]): Promise<Set<number>> {
    const sql = 'SELECT id FROM patron_image WHERE id IN (?)';
    return new Set(
      (await this.db.query<{ id: number }>(ctx, sql, [[0, ...imageIds]])).map(({ id }) => id),
    );
  }

  remove(ctx: RequestContext, patronId: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const imageId = (await this.current(tx, [patronId])).get(patronId);
      if (imageId === undefined) return refuse('NOT_FOUND', 'There is no such patron.');
      if (imageId)
        await this.write(tx, [{ subjectId: patronId, changes: { photo: [imageId, null] } }]);
      return ok();
    });
  }

  /** Gives locked patrons their new photos. The old ones are kept for as long as undo is. */
  async write(tx: Transaction, updates: FieldUpdate[]): Promise<void> {
    const [before, after] = [0, 1].map((side) => [
      0,
      ...updates.map(({ changes }) => changes['photo'][side] ?? 0),
    ]);
    const days = (await this.preferences.get(tx, UNDO_DAYS)) + 1;
    const keep = 'UPDATE patron_image SET kept_until = ? WHERE id IN (?)';
    await this.db.execute(tx, keep, [new Date(this.clock.now().getTime() + days * DAY), before]);
    await this.db.execute(tx, keep, [null, after]);
    await this.db.execute(tx, 'DELETE FROM patron_photo WHERE image_id IN (?)', [before]);
    await this.db.execute(
      tx,
      'INSERT INTO patron_photo SELECT patron_id, id FROM patron_image WHERE id IN (?)',
      [after],
    );
    await this.audit.record(
      tx,
      PATRONS_LOG,
      updates.map(({ subjectId, changes }) => ({
        action: 'CHANGE_PHOTO',
        subjectType: PATRON,
        subjectId,
        changes,
      })),
    );
  }
}
