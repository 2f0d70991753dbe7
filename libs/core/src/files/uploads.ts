import type { ByteSource } from '@carrel/tabular';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { Housekeeping } from '../jobs/housekeeping';
import { ApiError, limitExceeded } from '../results/api-error';
import { ok, refuse, type Result } from '../results/result';
import { Clock, DAY } from '../time/clock';
import { newSealingKey, seal, unseal } from './sealing';

export const MAX_UPLOAD_BYTES = 200 * 1024 * 1024;
const MAX_WAITING_BYTES = 5 * MAX_UPLOAD_BYTES;
const PIECE_BYTES = 1024 * 1024;
export const UPLOAD_LIFETIME = DAY;

export interface Upload extends ByteSource {
  id: number;
  name: string;
}

/** Thrown while reading an upload that has been deleted meanwhile. */
export class UploadGoneError extends Error {
  constructor() {
    super('The uploaded file is no longer there. Upload it again.');
  }
}

export function uploadTooLarge(): ApiError {
  const message = 'The file is over the limit of 200 MB. Split it into smaller files.';
  return limitExceeded('UPLOAD_SIZE', MAX_UPLOAD_BYTES, message, 413);
}

/** Files that wait for a batch. They live in MySQL, so that any process can read them. */
@Injectable()
export class Uploads implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly housekeeping: Housekeeping,
  ) {}

  onModuleInit(): void {
    this.housekeeping.add((ctx) =>
      this.db.execute(ctx, 'DELETE FROM upload WHERE created_at < ?', [
        this.clock.ago(UPLOAD_LIFETIME),
      ]),
    );
  }

  async store(
    ctx: RequestContext,
    fileName: string,
    content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  ): Promise<Upload> {
    await this.demandRoom(ctx);
    const name = fileName.slice(0, 255);
    const key = newSealingKey();
    const { insertId: id } = await this.db.execute(
      ctx,
      'INSERT INTO upload (name, size, owner_id, sealing_key, created_at) VALUES (?, 0, ?, ?, ?)',
      [name, ctx.actor?.id ?? null, key, this.clock.now()],
    );
    try {
      let size = 0;
      for await (const piece of inPieces(content)) {
        if (size + piece.length > MAX_UPLOAD_BYTES) throw uploadTooLarge();
        const row = [id, size / PIECE_BYTES, seal(key, piece)];
        await this.db.execute(ctx, 'INSERT INTO upload_piece VALUES (?, ?, ?)', row);
        size += piece.length;
      }
      await this.db.execute(ctx, 'UPDATE upload SET size = ? WHERE id = ?', [size, id]);
      return this.readable(ctx, { id, name, size, key });
    } catch (error) {
      await this.remove(ctx, id);
      throw error;
    }
  }

  /** Only the person who uploaded a file can open it. */
  async open(ctx: RequestContext, id: number): Promise<Result<Upload>> {
    const [row] = await this.db.query<StoredUpload>(
      ctx,
      'SELECT id, name, size, sealing_key AS `key` FROM upload WHERE id = ? AND owner_id <=> ?',
      [id, ctx.actor?.id ?? null],
    );
    return row
      ? ok(this.readable(ctx, row))
      : refuse('UPLOAD_NOT_FOUND', new UploadGoneError().message, 'uploadId');
  }

  async remove(ctx: RequestContext, id: number): Promise<void> {
    await this.db.execute(ctx, 'DELETE FROM upload WHERE id = ?', [id]);
  }

  private async demandRoom(ctx: RequestContext): Promise<void> {
    const [{ waiting }] = await this.db.query<{ waiting: string | null }>(
      ctx,
      'SELECT SUM(size) AS waiting FROM upload WHERE owner_id = ?',
      [ctx.actor?.id ?? null],
    );
    if (Number(waiting) < MAX_WAITING_BYTES) return;
    const message =
      'You have reached the limit of 1,000 MB of waiting uploads. Discard some previews.';
    throw limitExceeded('WAITING_UPLOADS', MAX_WAITING_BYTES, message, 413);
  }

  private readable(ctx: RequestContext, { id, name, size, key }: StoredUpload): Upload {
    const db = this.db;
    async function* read(start = 0, end = size): AsyncIterable<Uint8Array> {
      const stop = Math.min(end, size);
      for (
        let position = Math.floor(start / PIECE_BYTES);
        position * PIECE_BYTES < stop;
        position++
      ) {
        const [piece] = await db.query<{ bytes: Buffer }>(
          ctx,
          'SELECT bytes FROM upload_piece WHERE upload_id = ? AND position = ?',
          [id, position],
        );
        if (!piece) throw new UploadGoneError();
        const offset = position * PIECE_BYTES;
        yield unseal(key, piece.bytes).subarray(Math.max(0, start - offset), stop - offset);
      }
    }
    return { id, name, size, read };
  }
}

interface StoredUpload {
  id: number;
  name: string;
  size: number;
  key: Buffer;
}

async function* inPieces(
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncIterable<Buffer> {
  let waiting: Uint8Array[] = [];
  let length = 0;
  for await (const bytes of content) {
    waiting.push(bytes);
    length += bytes.length;
    if (length < PIECE_BYTES) continue;
    let rest = Buffer.concat(waiting);
    for (; rest.length >= PIECE_BYTES; rest = rest.subarray(PIECE_BYTES)) {
      yield rest.subarray(0, PIECE_BYTES);
    }
    waiting = [rest];
    length = rest.length;
  }
  if (length > 0) yield Buffer.concat(waiting);
}
