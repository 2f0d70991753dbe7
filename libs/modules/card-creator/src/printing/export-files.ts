import { Database, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

const PIECE_BYTES = 1 << 20;

/** The PDFs live in MySQL, in pieces, so that any process can serve one without holding it whole. */
@Injectable()
export class ExportFiles {
  constructor(private readonly db: Database) {}

  /** Empties the export's file, and gives the way to add to it. */
  async rewrite(ctx: RequestContext, id: number): Promise<(bytes: Buffer) => Promise<void>> {
    await this.db.execute(ctx, 'DELETE FROM card_export_piece WHERE export_id = ?', [id]);
    let position = 0;
    return async (bytes) => {
      for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
        // Adds nothing if the export has been deleted meanwhile.
        const sql = 'INSERT INTO card_export_piece SELECT id, ?, ? FROM card_export WHERE id = ?';
        await this.db.execute(ctx, sql, [
          position++,
          bytes.subarray(start, start + PIECE_BYTES),
          id,
        ]);
      }
    };
  }

  async sizeOf(ctx: RequestContext, id: number): Promise<number> {
    const sql = 'SELECT SUM(LENGTH(bytes)) AS size FROM card_export_piece WHERE export_id = ?';
    return Number((await this.db.query<{ size: number }>(ctx, sql, [id]))[0].size);
  }

  async *read(ctx: RequestContext, id: number): AsyncIterable<Buffer> {
    const sql = 'SELECT bytes FROM card_export_piece WHERE export_id = ? AND position = ?';
    for (let position = 0; ; position++) {
      const [piece] = await this.db.query<{ bytes: Buffer }>(ctx, sql, [id, position]);
      if (!piece) return;
      yield piece.bytes;
    }
  }
}
