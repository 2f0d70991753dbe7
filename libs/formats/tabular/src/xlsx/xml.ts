import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { formatCount, TABLE_LIMITS } from '../limits';
import { damagedWorkbook, workbookTooLarge } from './errors';

const DEEPEST_NESTING = 100;

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

// Nearly all of a sheet's tags have one letter, and so no prefix.
const localName = (name: string): string =>
  name.length === 1 ? name : name.slice(name.indexOf(':') + 1);

export const cellTooLong = (): Error =>
  workbookTooLarge(`${formatCount(TABLE_LIMITS.lineCharacters)} characters in a row`);

/** Feeds a part to the handler, and pauses after each piece so that the caller can take results. */
export async function* streamXml(
  pieces: AsyncIterable<Buffer>,
  handler: XmlHandler,
): AsyncGenerator<void> {
  const parser = new SaxesParser({ position: false });
  let depth = 0;
  let sinceLastTag = 0;
  parser.on('error', () => {
    throw damagedWorkbook();
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST_NESTING) throw damagedWorkbook();
    sinceLastTag = 0;
    handler.open(localName(name), attributes as Attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handler.close?.(localName(name));
  });
  parser.on('text', (text) => handler.text?.(text));
  parser.on('cdata', (text) => handler.text?.(text));

  const decoder = new StringDecoder('utf8');
  for await (const piece of pieces) {
    const text = decoder.write(piece);
    sinceLastTag += text.length;
    parser.write(text);
    if (sinceLastTag > TABLE_LIMITS.lineCharacters) throw cellTooLong();
    yield;
  }
  parser.close();
}

export async function readXml(pieces: AsyncIterable<Buffer>, handler: XmlHandler): Promise<void> {
  const stream = streamXml(pieces, handler);
  while (!(await stream.next()).done);
}
