import { BatchRefusal } from '@carrel/core';
import type { ByteSource } from '@carrel/tabular';
import ICAL from 'ical.js';
import iconv from 'iconv-lite';

const MAX_BYTES = 5 * 1024 * 1024;
const MAX_EVENTS = 5000;

/** One VEVENT, or why it can't be read. */
export type FoundEvent = { line: number } & (
  { component: ICAL.Component } | { title: string; problem: string }
);

/** Each event is parsed by itself, so that a damaged one fails alone. */
export async function readICalendar(source: ByteSource): Promise<FoundEvent[]> {
  if (source.size > MAX_BYTES)
    throw new BatchRefusal('FILE_TOO_LARGE', 'A calendar file can have at most 5 MB.');
  const pieces: Uint8Array[] = [];
  for await (const piece of source.read()) pieces.push(piece);
  const lines = decoded(Buffer.concat(pieces)).split(/\r\n|\r|\n/);
  const isLine = (wanted: string) => (line: string) => line.trim().toUpperCase() === wanted;
  if (!lines.some(isLine('BEGIN:VCALENDAR'))) {
    throw new BatchRefusal(
      'UNSUPPORTED_FILE',
      'This is not an iCalendar file. Export the calendar as .ics.',
    );
  }
  const starts = lines.flatMap((line, index) => (isLine('BEGIN:VEVENT')(line) ? [index] : []));
  if (starts.length > MAX_EVENTS)
    throw new BatchRefusal('TOO_MANY_EVENTS', 'A calendar file can have at most 5,000 events.');
  return starts.map((start, index) => {
    const block = lines.slice(start, starts[index + 1]);
    return parsed(block.slice(0, block.findIndex(isLine('END:VEVENT')) + 1), block, start + 1);
  });
}

function parsed(event: string[], block: string[], line: number): FoundEvent {
  const title = /^SUMMARY[^:]*:(.*)/im.exec(block.join('\n'))?.[1] ?? 'An event with no title';
  if (event.length === 0)
    return { line, title, problem: 'It has no END:VEVENT. The file may have been cut off.' };
  try {
    // Spaces at the end of a line are noise, unless the next line carries it on.
    const text = event.join('\r\n').replace(/[ \t]+(?=\r\n(?![ \t])|$)/g, '');
    return { line, component: new ICAL.Component(ICAL.parse(text)) };
  } catch (error) {
    return {
      line,
      title,
      problem: `It is not valid iCalendar: ${(error as Error).message.slice(0, 200)}`,
    };
  }
}

/** The standard says UTF-8, but Windows programs also write UTF-16 and Windows-1252. */
function decoded(bytes: Buffer): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  // A long line may be folded in the middle of a letter. The fold is moved to after it.
  const mended = bytes.toString('latin1').replace(/(\r?\n[ \t])([\x80-\xbf]+)/g, '$2$1');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.from(mended, 'latin1'));
  } catch {
    return iconv.decode(bytes, 'windows-1252');
  }
}
