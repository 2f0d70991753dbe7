import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { readPieces, type ByteSource } from '../byte-source';
import { guessCodePage } from './code-page';
import { encodingLabel, resolveEncoding } from './encodings';

export interface TextEncoding {
  name: string;
  guessed: boolean;
  /** The length of the byte order mark. */
  markBytes: number;
  /** Finds the lines that don't fit the encoding. Absent when all of them do. */
  isGarbled?: (line: string) => boolean;
  warning?: string;
}

const BYTE_ORDER_MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
  ['utf-8', 'efbbbf'],
];
const SAMPLE_RUNS = 20_000;
const SAMPLE_WORDS = 300;

const hasUndecodedBytes = (line: string): boolean => /[\ufffd\p{Surrogate}]/u.test(line);

export async function detectEncoding(
  source: ByteSource,
  start: Buffer,
  choice: string | null | undefined,
): Promise<TextEncoding> {
  const chosen = choice ? resolveEncoding(choice) : null;
  const [marked, mark = ''] =
    BYTE_ORDER_MARKS.find(([, hex]) => start.toString('hex', 0, 4).startsWith(hex)) ?? [];
  const evident = marked ?? (chosen?.startsWith('utf-32') ? chosen : unmarkedUtf16(start));
  const base = { guessed: false, markBytes: mark.length / 2, isGarbled: hasUndecodedBytes };

  // No other reading of a UTF-16 or UTF-32 file gives text, so a choice can't correct it.
  if (evident && evident !== 'utf-8') return { ...base, name: evident };

  const content = await checkUtf8(source);
  const name = chosen ?? evident ?? (content === 'other' ? null : 'utf-8');
  if (name === 'utf-8' && content !== 'other') return { ...base, name, isGarbled: undefined };
  if (name && content === 'utf-8') {
    const warning = `The file is read as ${encodingLabel(name)}, as you chose, but it looks like UTF-8. Check the accented letters.`;
    return { ...base, name, warning };
  }
  return name ? { ...base, name } : { ...base, ...(await guessEncoding(source)) };
}

/** In UTF-16, every second byte of the delimiters, digits and Latin letters is zero. */
function unmarkedUtf16(start: Buffer): string | null {
  const length = start.findLastIndex((byte) => byte !== 0) + 1;
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (start[at] === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(odd - even) <= Math.max(1, length / 20)) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Yields pieces that end between words, so that no letter is cut in two. */
async function* wholeWords(source: ByteSource): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of readPieces(source)) {
    const bytes = Buffer.concat([rest, piece]);
    let end = bytes.findLastIndex((byte) => byte < 0x40) + 1;
    // So long a word is cut before its last UTF-8 letter.
    if (end === 0 && bytes.length > 1024) {
      end = Math.max(
        bytes.length - 4,
        bytes.findLastIndex((byte) => byte >> 6 !== 0b10),
      );
    }
    yield bytes.subarray(0, end);
    rest = bytes.subarray(end);
  }
  yield rest;
}

async function checkUtf8(source: ByteSource): Promise<'ascii' | 'utf-8' | 'other'> {
  let ascii = true;
  for await (const bytes of wholeWords(source)) {
    if (!isUtf8(bytes)) return 'other';
    ascii &&= isAscii(bytes);
  }
  return ascii ? 'ascii' : 'utf-8';
}

/** For a file that is not strict UTF-8: is it damaged UTF-8, or in a code page? */
async function guessEncoding(source: ByteSource): Promise<Omit<TextEncoding, 'markBytes'>> {
  const words = new Set<string>();
  let valid = 0;
  let invalid = 0;
  for await (const bytes of wholeWords(source)) {
    if (isAscii(bytes)) continue;
    for (const word of bytes.toString('latin1').match(/[@-\xff]+/g) ?? []) {
      for (const run of word.match(/[\x80-\xff]+/g) ?? []) {
        if (isUtf8(Buffer.from(run, 'latin1'))) {
          valid++;
        } else {
          invalid++;
          if (words.size < SAMPLE_WORDS) words.add(word.slice(0, 100));
        }
      }
    }
    if (valid + invalid > SAMPLE_RUNS) break;
  }
  // Text in a code page is seldom valid UTF-8 by chance, so a modest share of it decides.
  if (valid * 4 >= invalid) {
    const warning =
      'The file is UTF-8, but some of its characters are damaged or in another encoding. The rows that hold them are refused.';
    return { name: 'utf-8', guessed: false, warning };
  }
  const name = guessCodePage([...words]);
  if (valid === 0) return { name, guessed: true };
  return {
    name,
    guessed: true,
    isGarbled: (line) => hasUndecodedBytes(line) || isPastedUtf8(line, name),
  };
}

function isPastedUtf8(line: string, codePage: string): boolean {
  const bytes = iconv.encode(line, codePage);
  // Accented Latin letters only: Chinese and Korean code pages do give other scripts by chance.
  return isUtf8(bytes) && /[a-z][\xc0-\u017f]|[\xc0-\u017f][a-z]/i.test(bytes.toString());
}
