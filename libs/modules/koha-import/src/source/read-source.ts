import { ApiError } from '@carrel/core';
import { DumpError, type DumpPart, readDump } from '@carrel/sql-dump';
import type { KohaTables } from './koha-tables';
import { readLive } from './live-database';

export type KohaSource =
  | { address: string }
  /** The size is 0 if it is not known, as of a pipe. */
  | { size: number; read(): AsyncIterable<Uint8Array> };

const TABLES_OF_ANY_KOHA = ['biblio', 'borrowers', 'branches', 'items', 'systempreferences'];

function partsOf(
  source: KohaSource,
  wanted: Set<string>,
  onShare: (share: number) => void,
): AsyncIterable<DumpPart> {
  if ('address' in source) return readLive(source.address, wanted, onShare);
  const { size, read } = source;
  async function* counted(): AsyncIterable<Uint8Array> {
    let done = 0;
    for await (const piece of read()) {
      done += piece.length;
      onShare(size && done / size);
      yield piece;
    }
  }
  return readDump(counted(), (table) => wanted.has(table));
}

/** Copies all of the source before anything is written, so that a bad one is refused whole. */
export async function readSource(
  source: KohaSource,
  wanted: Set<string>,
  koha: KohaTables,
  onShare: (share: number) => void,
): Promise<void> {
  try {
    for await (const part of partsOf(source, wanted, onShare)) {
      if (part.kind === 'table') koha.define(part.table, part.columns);
      else if (part.kind === 'rows') await koha.add(part.table, part.count, part.rows);
      else koha.facts = part.facts;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOSPC')
      throw new ApiError(
        'NO_ROOM',
        'The temporary folder is full. Set TMPDIR to one with more room.',
      );
    throw error instanceof DumpError ? new ApiError('UNREADABLE', error.message) : error;
  }
  const missing = TABLES_OF_ANY_KOHA.filter((name) => !koha.find(name));
  if (missing.length > 0)
    throw new ApiError(
      'NOT_KOHA',
      `This is not a whole Koha database: it has no table ${missing.join(', ')}.`,
    );
  if (koha.count('branches') === 0)
    throw new ApiError(
      'NOT_KOHA',
      'This Koha database has no libraries. Dump it without --no-data.',
    );
}
