import type { ByteText, FileText } from '../file-text';
import { formatCount, MARC_LIMITS } from '../limits';
import type { FoundRecord } from '../marc-file';
import { LEADER_LENGTH } from '../record';
import { matchFrom, readSegments } from '../segments';
import { parseRecord } from './parse-record';
import { FIELD_END, RECORD_END } from './separators';

/* eslint-disable no-control-regex -- records are separated by control characters */
/** Line breaks, padding, byte order marks, spare terminators and the end-of-file mark of DOS. */
const FILLER = /[\0\t\n\r\x1a\x1d\x1e]+|\xef\xbb\xbf| +(?= {24})| /y;
/**
 * A terminator or, where that is lost, the next record's leader and first directory entry. The first
 * digits are spelled out because V8 then searches five times as fast.
 */
const BOUNDARY = /\x1d|\d\d\d\d\d[a-z]{2}[ -~]{3}22\d{5}[ -~]{3}45[ -~]{2}\w{3}\d{9}/g;
/* eslint-enable no-control-regex */

/** The start of a leader whose record length is blank or padded with spaces, and so no filler. */
const BLANK_LENGTH = /[ \d]{5}[a-z]{2}/y;

const TOO_LONG = `The record has no end within ${formatCount(MARC_LIMITS.iso2709Bytes)} bytes, which is the limit.`;

export async function* findIso2709Records(file: FileText): AsyncGenerator<FoundRecord> {
  const segments = readSegments(file.pieces(), segmentEnd, MARC_LIMITS.iso2709Bytes);
  let offset = 0;
  for await (const { text, isOverflow } of segments) {
    if (!isOverflow && !fillerLength(text, 0)) {
      const isTooLong = text.length > MARC_LIMITS.iso2709Bytes;
      const outcome = isTooLong ? { problem: TOO_LONG } : parseRecord(text);
      yield { offset: `byte ${formatCount(offset)}`, bytes: text.length, outcome };
    }
    offset += text.length;
  }
}

function fillerLength(text: ByteText, start: number): number {
  if (matchFrom(BLANK_LENGTH, text, start)) return 0;
  return matchFrom(FILLER, text, start)?.[0].length ?? 0;
}

function segmentEnd(text: ByteText, start: number, isAll: boolean): number | null {
  if (text.length - start < LEADER_LENGTH && !isAll) return null;
  const filler = fillerLength(text, start);
  if (filler) return start + filler;

  // A length that is right is trusted, even past a stray terminator in the record's text.
  const length = text.slice(start, start + 5);
  if (/^\d{5}$/.test(length)) {
    const end = start + Number(length);
    if (end > text.length && !isAll) return null;
    const ending = FIELD_END + RECORD_END;
    const endsThere = end > start && text.startsWith(ending, end - 2);
    if (endsThere && text.indexOf(ending, start) === end - 2) return end;
  }
  const boundary = matchFrom(BOUNDARY, text, start + 1);
  return boundary && boundary.index + (boundary[0] === RECORD_END ? 1 : 0);
}
