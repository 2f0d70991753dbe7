import { DumpError, type DumpPart } from './dump';
import { Statements } from './statements';
import { unpack } from './unpack';

const AT_A_TIME = 1 << 19;
const MAX_ROW_BYTES = 100_000_000;

/** Reads what `mysqldump` wrote, plain or gzipped, as a stream of data. Throws a `DumpError`. */
export async function* readDump(
  file: AsyncIterable<Uint8Array>,
  isWanted: (table: string) => boolean = () => true,
): AsyncIterable<DumpPart> {
  const statements = new Statements(isWanted);
  let text = '';
  for await (const piece of unpack(file)) {
    text += piece;
    // A row that is not yet whole is read again from its start, so each try gets twice as much.
    if (text.length < Math.max(AT_A_TIME, statements.waiting)) continue;
    yield* statements.take(text, false);
    text = '';
    if (statements.waiting > MAX_ROW_BYTES)
      throw new DumpError('A row or statement is over the limit of 100 MB, or never ends.');
  }
  yield* statements.take(text, true);
}
