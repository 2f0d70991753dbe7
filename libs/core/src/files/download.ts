import { csvLine } from '@carrel/tabular';
import { StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import { logFault } from '../results/api-error';

type Chunks = AsyncIterable<string[][]> | Iterable<string[][]>;

/** CSV that Excel opens as UTF-8, which it does only after a byte-order mark. */
export async function* csvText(chunks: Chunks): AsyncIterable<string> {
  yield '\ufeff';
  for await (const rows of chunks) yield rows.map(csvLine).join('');
}

export function csvDownload(fileName: string, chunks: Chunks): StreamableFile {
  const stream = Readable.from(csvText(chunks), { objectMode: false });
  return new StreamableFile(stream, {
    type: 'text/csv; charset=utf-8',
    disposition: `attachment; filename="${fileName}"`,
  }).setErrorHandler((error, response) => {
    logFault('Download', error);
    // Breaking off is the only way left to tell the browser that the file is not whole.
    (response as unknown as Readable).destroy();
  });
}
