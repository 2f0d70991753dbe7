import { csvLine } from '@carrel/tabular';
import { StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import { logFault } from '../monitoring/server-log';

type Chunks = AsyncIterable<string[][]> | Iterable<string[][]>;

/** CSV that Excel opens as UTF-8, which it does only after a byte-order mark. */
export async function* csvText(chunks: Chunks): AsyncIterable<string> {
  yield '\ufeff';
  for await (const rows of chunks) yield rows.map(csvLine).join('');
}

export function csvDownload(fileName: string, chunks: Chunks): StreamableFile {
  return fileDownload(fileName, 'text/csv; charset=utf-8', csvText(chunks));
}

/** A file that is made while it is sent. */
export function fileDownload(
  fileName: string,
  type: string,
  pieces: AsyncIterable<string | Uint8Array>,
): StreamableFile {
  const plainName = fileName.replace(/[^\w. -]/g, '_');
  const fullName =
    plainName === fileName
      ? ''
      : `; filename*=UTF-8''${encodeURIComponent(fileName).replace(/['()*]/g, '_')}`;
  return new StreamableFile(Readable.from(pieces, { objectMode: false }), {
    type,
    disposition: `attachment; filename="${plainName}"${fullName}`,
  }).setErrorHandler((error, response) => {
    logFault('Download', error);
    // Breaking off is the only way left to tell the browser that the file is not whole.
    (response as unknown as Readable).destroy();
  });
}
