// An XML parser can't go on after an error. So the file is cut at its <record> tags, and each record
// is parsed by itself. No parser ever sees the file's DTD.
import { toBytes, type ByteText, type FileText } from '../file-text';
import { formatCount, MARC_LIMITS } from '../limits';
import type { FoundRecord, Outcome } from '../marc-file';
import { matchFrom, readSegments } from '../segments';
import { finishRecord } from '../tidy-record';
import type { XmlDecoder } from './encoding';
import { parseRecord } from './parse-record';

const PREFIX = String.raw`(?:[\w.\x80-\xff-]{1,60}:)?`;
const RECORD_OPEN = String.raw`<${PREFIX}record(?=[\s/>])`;
const RECORD_CLOSE = String.raw`</${PREFIX}record\s{0,99}>`;

export const MARC_ELEMENT = new RegExp(String.raw`<${PREFIX}(leader|controlfield|datafield)[\s/>]`);
const STARTS_RECORD = new RegExp(RECORD_OPEN, 'y');
const EMPTY_RECORD = new RegExp(`^${RECORD_OPEN}[^<>]*(/>|>[^<]*${RECORD_CLOSE})`);
const MARKUP = new RegExp(
  String.raw`${RECORD_OPEN}|${RECORD_CLOSE}|<!--|<!\[CDATA\[|<!DOCTYPE[^[>]{0,500}\[`,
  'g',
);
/** Where a section that hides tags ends, by its third character. A new one shows that it never did. */
const SECTION_ENDS: Record<string, RegExp> = {
  '-': /(-->)|<!--/g,
  '[': /(\]\]>)|<!\[CDATA\[/g,
  D: /(\]\s{0,99}>)|<!DOCTYPE/g,
};
const SPACE = /[ \t\r\n]+/y;
const WRAPPER_TAG = new RegExp(
  String.raw`<(/?)${PREFIX}(?:collection|OAI-PMH|searchRetrieveResponse)(?:\s[^<>]*)?(?<!/)>`,
  'g',
);

const TOO_LONG = `The record has no end within ${formatCount(MARC_LIMITS.marcXmlBytes)} bytes, which is the limit.`;
const CUT_OFF = 'The file is cut off here, before its closing tag. Records may be missing.';

export async function* findXmlRecords(
  file: FileText,
  decode: XmlDecoder,
): AsyncGenerator<FoundRecord> {
  const segments = readSegments(file.pieces(), segmentEnd, MARC_LIMITS.marcXmlBytes);
  let line = 1;
  let openWrappers = 0;
  let endsInProblem = false;
  for await (const { text, isOverflow } of segments) {
    if (!text.startsWith('<!')) {
      // The <record> of an OAI-PMH or SRU envelope has elements, but none of MARC's.
      const isRecord = !isOverflow && (MARC_ELEMENT.test(text) || EMPTY_RECORD.test(text));
      const outcome = isRecord ? readRecord(text, line, decode) : null;
      if (outcome) yield { offset: `line ${formatCount(line)}`, bytes: text.length, outcome };
      if (outcome) endsInProblem = 'problem' in outcome;
      if (!outcome || endsInProblem) {
        for (const [, slash] of text.matchAll(WRAPPER_TAG)) openWrappers += slash ? -1 : 1;
      }
    }
    line += lineBreaks(text);
  }
  if (openWrappers > 0 && !endsInProblem) {
    yield { offset: `line ${formatCount(line)}`, bytes: 0, outcome: { problem: CUT_OFF } };
  }
}

function readRecord(text: ByteText, line: number, decode: XmlDecoder): Outcome {
  if (text.length > MARC_LIMITS.marcXmlBytes) return { problem: TOO_LONG };
  if (!matchFrom(STARTS_RECORD, text, 0)) {
    return { problem: 'These fields have no <record> tag before them.' };
  }
  const warnings: string[] = [];
  // An empty <record/> has no closing tag to end its segment.
  const xml = decode(toBytes(EMPTY_RECORD.exec(text)?.[0] ?? text), warnings);
  const record = parseRecord(xml, line, warnings);
  return 'problem' in record ? record : finishRecord(record, warnings);
}

/** Ends before a <record> and after a </record>. Between records, a comment or DTD stands alone. */
function segmentEnd(text: ByteText, start: number, isAll: boolean): number | null {
  const space = matchFrom(SPACE, text, start);
  if (space) {
    // The two halves of a Windows line break stay together, to be counted once.
    const end = start + space[0].length;
    return end < text.length || isAll ? end : null;
  }
  const inRecord = matchFrom(STARTS_RECORD, text, start) !== null;
  let from = inRecord ? start + 1 : start;
  for (let found; (found = matchFrom(MARKUP, text, from));) {
    const [markup] = found;
    from = found.index + markup.length;
    if (markup[1] === '/') return from;
    if (markup[1] !== '!' || (!inRecord && found.index > start)) return found.index;
    const sectionEnd = matchFrom(SECTION_ENDS[markup[2]], text, from);
    if (!sectionEnd && !isAll) return null;
    if (sectionEnd?.[1]) from = sectionEnd.index + sectionEnd[1].length;
    if (!inRecord) return from;
  }
  return null;
}

function lineBreaks(text: ByteText): number {
  const lineBreak = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  for (let at = text.indexOf(lineBreak); at >= 0; at = text.indexOf(lineBreak, at + 1)) count++;
  return count;
}
