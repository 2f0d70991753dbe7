import { bytesSource, type ByteSource } from '@carrel/tabular';
import { DEFAULT_LEADER, openMarc, type DataField, type MarcRecord, type ReadRecord } from '..';

export const field = (tag: string, indicators: string, ...subfields: string[]): DataField => ({
  tag,
  ind1: indicators[0],
  ind2: indicators[1],
  subfields: subfields.map((text) => ({ code: text[0], value: text.slice(1) })),
});

export const book = (title: string): MarcRecord => ({
  leader: DEFAULT_LEADER,
  fields: [{ tag: '001', value: '42' }, field('245', '10', `a${title}`)],
});

/** Has everything that a careless reader or writer would lose. */
export const AWKWARD: MarcRecord = {
  leader: '00000cjm a22000007i 4500',
  fields: [
    { tag: 'FMT', value: 'BK' },
    { tag: '008', value: '  0101s1999    xx   ' },
    field('650', ' 0', 'z Łódź ', 'aTwo  spaces', 'a'),
    field('245', '1#', 'aDvořák & <sons> "quoted" ]]> &#x0041; &amp;', '&Nguyễn Thị Hường'),
    field('650', '"<', 'aВойна и мир', 'b中文 😀', 'cline\r\nbreak\ttab'),
    field('500', '  '),
    field('CAT', '  ', 'aStraße, 5 €'),
    { tag: '001', value: '' },
  ],
};

export const latin1 = (text: string) => Buffer.from(text, 'latin1');
export const utf8 = (text: string) => Buffer.from(text).toString('latin1');

/** Lays out ISO 2709 without the writer. A field is its tag and bytes, with "|" for a delimiter. */
export function iso(scheme: string, fields: string[], lengthOf = (bytes: string) => bytes.length) {
  const pad = (count: number, width: number) => String(count).padStart(width, '0');
  const bodies = fields.map((text) => `${text.slice(3).replaceAll('|', '\x1f')}\x1e`);
  let start = 0;
  let directory = '';
  bodies.forEach((body, index) => {
    directory += fields[index].slice(0, 3) + pad(lengthOf(body), 4) + pad(start % 100_000, 5);
    start += lengthOf(body);
  });
  const base = 25 + directory.length;
  const length = pad(Math.min(base + start + 1, 99_999), 5);
  return `${length}nam ${scheme}22${pad(base, 5)}   4500${directory}\x1e${bodies.join('')}\x1d`;
}

export const isoBook = (title: string, scheme = 'a') => iso(scheme, ['00142', `24510|a${title}`]);

export const inPieces = (bytes: Buffer, size: number): ByteSource => ({
  size: bytes.length,
  async *read() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  },
});

export async function read(file: Buffer | ByteSource, maxRecords = 1000): Promise<ReadRecord[]> {
  const marc = await openMarc(Buffer.isBuffer(file) ? bytesSource(file) : file, { maxRecords });
  const records: ReadRecord[] = [];
  for await (const chunk of marc.records()) records.push(...chunk);
  return records;
}

/** Matches a record that was read, with just these warnings. */
export const good = (record: MarcRecord, ...warnings: RegExp[]) =>
  expect.objectContaining({
    record,
    warnings: warnings.map((text) => expect.stringMatching(text)),
  });

export const bad = (problem: RegExp) =>
  expect.objectContaining({ problem: expect.stringMatching(problem) });
