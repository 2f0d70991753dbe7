import type { ByteSource } from '@carrel/tabular';
import { fileFormat, noRecords } from './file-kind';
import { openText } from './file-text';
import { findIso2709Records } from './iso2709/find-records';
import { formatCount } from './limits';
import { MarcError, type FoundRecord, type MarcFile, type ReadRecord } from './marc-file';
import { xmlDecoder } from './xml/encoding';
import { findXmlRecords } from './xml/find-records';

const CHUNK_RECORDS = 250;
const CHUNK_BYTES = 4 * 1024 * 1024;

/** Finds out what a file is, by its content alone. The records are read when asked for. */
export async function openMarc(
  source: ByteSource,
  { maxRecords }: { maxRecords: number },
): Promise<MarcFile> {
  const file = await openText(source);
  const format = await fileFormat(file);
  if (format === 'iso2709') {
    return { format, records: () => inChunks(findIso2709Records(file), maxRecords) };
  }
  const decode = xmlDecoder(file);
  return { format, records: () => inChunks(findXmlRecords(file, decode), maxRecords) };
}

async function* inChunks(
  found: AsyncIterable<FoundRecord>,
  maxRecords: number,
): AsyncGenerator<ReadRecord[]> {
  let chunk: ReadRecord[] = [];
  let chunkBytes = 0;
  let position = 0;
  for await (const { offset, bytes, outcome } of found) {
    if (++position > maxRecords) {
      throw new MarcError(
        'TOO_MANY_RECORDS',
        `The file has too many records: the limit is ${formatCount(maxRecords)}. Split it into smaller files.`,
      );
    }
    chunk.push({ position, offset, ...outcome });
    chunkBytes += bytes;
    if (chunk.length < CHUNK_RECORDS && chunkBytes < CHUNK_BYTES) continue;
    yield chunk;
    chunk = [];
    chunkBytes = 0;
  }
  if (!position) throw noRecords();
  if (chunk.length) yield chunk;
}
