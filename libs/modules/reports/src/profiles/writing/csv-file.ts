import { fileDownload } from '@carrel/core';
import { guardFormula, TextWriter } from '@carrel/tabular';
import type { StreamableFile } from '@nestjs/common';
import { format } from 'fast-csv';
import { text } from 'node:stream/consumers';
import type { CsvProfile, Layout } from '../csv-profile.entity';
import { charactersOf } from '../syntax/separators';

export type RowChunks = AsyncIterable<string[][]> | Iterable<string[][]>;
type FileLayout = Pick<Layout, 'csvSeparator' | 'encoding'>;

export const mediaTypeOf = ({ encoding }: FileLayout): string =>
  `text/csv; charset=${new TextWriter(encoding).charset}`;

export function profileDownload(
  profile: CsvProfile,
  pieces: AsyncIterable<Buffer>,
): StreamableFile {
  const name = profile.name.match(/[\p{L}\p{N}]+/gu)?.join('-') ?? 'export';
  return fileDownload(`${name}.csv`, mediaTypeOf(profile), pieces);
}

/** The guard comes last, because a dropped NUL or a plainer letter can uncover a formula's sign. */
export function writtenCell(cell: string, writer: TextWriter): string {
  return guardFormula(writer.fit(cell.replaceAll('\0', '')));
}

/** The file of any profile, piece by piece. The first row is the header. */
export async function* csvFile(layout: FileLayout, chunks: RowChunks): AsyncIterable<Buffer> {
  const writer = new TextWriter(layout.encoding);
  yield writer.start();
  for await (const rows of chunks) {
    if (rows.length === 0) continue;
    const lines = format({
      delimiter: charactersOf(layout.csvSeparator),
      rowDelimiter: '\r\n',
      includeEndRowDelimiter: true,
      // Spreadsheets may split at commas, semicolons and tabs alike, but not inside quotes.
      quoteColumns: true,
    });
    for (const cells of rows) lines.write(cells.map((cell) => writtenCell(cell, writer)));
    yield writer.bytes(await text(lines.end()));
  }
}
