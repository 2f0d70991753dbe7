import type { DumpColumn, DumpFacts, DumpValue } from '@carrel/sql-dump';
import { randomBytes } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface KohaTable {
  name: string;
  /** By name in lower case. */
  columns: Map<string, { place: number; type: string }>;
  count: number;
  chunks: { start: number; length: number }[];
}

/**
 * A copy of Koha's tables, to be read in any order and more than once. It lies in a temporary file
 * that has no name, so nothing is left of it however the process ends.
 */
export class KohaTables {
  facts: DumpFacts = { isInUtc: true, completedOn: null, ignoredChanges: 0 };
  private readonly tables = new Map<string, KohaTable>();
  private size = 0;

  private constructor(private readonly file: FileHandle) {}

  static async open(): Promise<KohaTables> {
    const path = join(tmpdir(), `carrel-koha-${randomBytes(8).toString('hex')}`);
    const file = await open(path, 'ax+', 0o600);
    await rm(path);
    return new KohaTables(file);
  }

  define(name: string, columns: DumpColumn[]): KohaTable {
    const places = columns.map(
      ({ name, type }, place) => [name.toLowerCase(), { place, type }] as const,
    );
    const table = { name, columns: new Map(places), count: 0, chunks: [] };
    this.tables.set(name, table);
    return table;
  }

  /** Of a table that is not wanted, only the rows' number is kept. */
  async add(name: string, count: number, rows: DumpValue[][]): Promise<void> {
    const table = this.tables.get(name) ?? this.define(name, []);
    table.count += count;
    if (rows.length === 0) return;
    const bytes = Buffer.from(JSON.stringify(rows));
    await this.file.appendFile(bytes);
    table.chunks.push({ start: this.size, length: bytes.length });
    this.size += bytes.length;
  }

  all(): KohaTable[] {
    return [...this.tables.values()];
  }

  find(name: string): KohaTable | undefined {
    return this.tables.get(name);
  }

  count(name: string): number {
    return this.tables.get(name)?.count ?? 0;
  }

  async *read({ chunks }: KohaTable): AsyncIterable<DumpValue[][]> {
    for (const { start, length } of chunks) {
      const { buffer } = await this.file.read(Buffer.allocUnsafe(length), 0, length, start);
      yield JSON.parse(buffer.toString());
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
