import type { ByteSource } from './byte-source';
import { fileKind } from './file-kind';
import { TableError, type Table, type TableOptions } from './table';
import { openTextTable } from './text/text-table';
import { openXlsxTable } from './xlsx/xlsx-table';

/** Finds out how a file is laid out, by its content alone. The rows are read when asked for. */
export async function openTable(source: ByteSource, options: TableOptions): Promise<Table> {
  const { headerLine } = options;
  if (headerLine != null && !(Number.isInteger(headerLine) && headerLine >= 1)) {
    throw new TableError('INVALID_HEADER', 'The header line must be a whole number, from 1 up.');
  }
  const kind = await fileKind(source);
  return kind === 'zip' ? openXlsxTable(source, options) : openTextTable(source, options);
}
