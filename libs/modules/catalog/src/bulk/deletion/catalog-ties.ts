import {
  Database,
  groupBy,
  inChunks,
  type RequestContext,
  type Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { CatalogSubject } from '../selection/catalog-selection';

/** A later module's column that points at an item or a record, and does not block its deletion. */
export interface Tie {
  to: CatalogSubject;
  table: string;
  column: string;
  /**
   * The warning, if undo does not bring the rows back: what a patron wrote is not copied into a
   * batch, where erasing them would miss it. Without one, the rows stay and are tied again by `id`.
   */
  loss?: string;
}

/** The ids of the rows that point at one subject, by "table.column". */
export type Links = Record<string, number[]>;

export interface Tied {
  links: Links | null;
  losses: string[];
}

const nameOf = ({ table, column }: Tie): string => `${table}.${column}`;

/** The port through which later modules say what a bulk deletion unties, and its undo ties again. */
@Injectable()
export class CatalogTies {
  private readonly ties: Tie[] = [];

  constructor(private readonly db: Database) {}

  register(...ties: Tie[]): void {
    this.ties.push(...ties);
  }

  async of(
    ctx: RequestContext,
    subject: CatalogSubject,
    ids: number[],
  ): Promise<Map<number, Tied>> {
    const tied = new Map<number, Tied>();
    for (const tie of this.ties.filter(({ to }) => to === subject && ids.length > 0)) {
      const { table, column, loss } = tie;
      const rows = await this.db.query<{ id: number; subjectId: number }>(
        ctx,
        `SELECT DISTINCT ${loss ? '0 AS id' : 'id'}, ${column} AS subjectId
         FROM ${table} WHERE ${column} IN (?) ORDER BY id`,
        [ids],
      );
      for (const [id, own] of groupBy(rows, ({ subjectId }) => subjectId)) {
        const entry = tied.get(id) ?? { links: null, losses: [] };
        if (loss) entry.losses.push(loss);
        else entry.links = { ...entry.links, [nameOf(tie)]: own.map((row) => row.id) };
        tied.set(id, entry);
      }
    }
    return tied;
  }

  async tieAgain(tx: Transaction, subjects: { id: number; links: Links | null }[]): Promise<void> {
    for (const tie of this.ties) {
      const updates = subjects.flatMap(({ id, links }) =>
        (links?.[nameOf(tie)] ?? []).map((key) => ({ key, values: { [tie.column]: id } })),
      );
      for (const part of inChunks(updates))
        await updateRows(tx, { table: tie.table, key: 'id' }, part);
    }
  }
}
