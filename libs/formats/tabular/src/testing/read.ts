import type { ByteSource } from '../byte-source';
import { openTable } from '../open-table';
import type { TableOptions, TableRow } from '../table';

export const isKnownHeader = (text: string) => /^(card|surname|city|notes|password)$/i.test(text);

function sourceInPieces(bytes: Uint8Array, pieceSize: number): ByteSource {
  return {
    size: bytes.length,
    async *read(start = 0, end = bytes.length) {
      for (let at = start; at < end; at += pieceSize) {
        yield bytes.subarray(at, Math.min(end, at + pieceSize));
      }
    },
  };
}

/** Reads a whole file. `cells` is a short way to the rows' cells. */
export async function read(
  file: string | Uint8Array,
  { pieceSize = 1 << 20, ...options }: Partial<TableOptions> & { pieceSize?: number } = {},
) {
  const source = sourceInPieces(Buffer.from(file), pieceSize);
  const table = await openTable(source, { maxRows: 100_000, isKnownHeader, ...options });
  const rows: TableRow[] = [];
  for await (const chunk of table.rows()) rows.push(...chunk);
  return { ...table, rows, cells: rows.map((row) => row.cells) };
}
