import { DEFAULT_LEADER, toIso2709 } from '..';
import {
  AWKWARD,
  bad,
  book,
  field,
  good,
  iso,
  isoBook,
  latin1,
  read,
  utf8,
} from '../testing/files';

const [ONE, TWO, THREE] = ['One', 'Two', 'Three'].map((title) => isoBook(title));
const withFields = (...fields) => ({ leader: DEFAULT_LEADER, fields });

function written(record, encoding?) {
  const result = toIso2709(record, encoding);
  if (!result.ok) throw new Error(result.message);
  return result.bytes;
}

describe("a record's encoding", () => {
  it.each([
    ['UTF-8', 'a', utf8('Cafe\u0301 中'), 'Café 中', []],
    ['UTF-8 that does not say so', ' ', utf8('Café'), 'Café', [/says MARC-8.*like UTF-8/]],
    [
      'UTF-8 with a broken letter',
      'a',
      `${utf8('Été')} \xc3`,
      'Été \ufffd',
      [/245.*can't be read/],
    ],
    ['a reference in UTF-8', 'a', '&#x00E9;', '&#x00E9;', []],
    ['MARC-8', ' ', 'Caf\xe2e', 'Café', []],
    ['MARC-8 that claims UTF-8', 'a', 'Dvo\xe9r\xe2ak', 'Dvořák', [/says UTF-8.*like MARC-8/]],
    ['escapes that claim UTF-8', 'a', '\x1b(NMIR\x1b(B', 'мир', [/like MARC-8/]],
    ['an unknown byte', ' ', 'Caf\xe2e cr\xe1eme \xff!', 'Café crème \ufffd!', [/can't be read/]],
    ['Latin-1 as MARC-8', ' ', 'M\xfcller', 'Müller', [/says MARC-8.*Windows-1252/]],
    ['Latin-1 that is valid MARC-8', ' ', 'G\xe9n\xe9ral', 'Général', [/like Windows-1252/]],
    ['Latin-1 right after a code', ' ', '\xc7in', 'Çin', [/like Windows-1252/]],
    ['Latin-1 as UTF-8', 'a', 'P\xe9rez', 'Pérez', [/says UTF-8.*Windows-1252/]],
    ['Windows quotes', 'a', '\x93Hi\x94 \x80', '“Hi” €', [/like Windows-1252/]],
    ['what may be either', ' ', 'P\xe9remysl', 'Přemysl', [/may be Windows-1252/]],
  ])('%s', async (_name, scheme, bytes, title, warnings) => {
    expect(await read(latin1(isoBook(bytes, scheme)))).toEqual([good(book(title), ...warnings)]);
  });
});

describe('MARC-8', () => {
  it.each([
    ['two accents', 'Vi\xf2\xe3et', 'Việt'],
    ['letters of its own', '\xa1\xe2od\xe2z Stra\xc7e \xc8 Qur\xaean', 'Łódź Straße € Qurʼan'],
    ['a tie', '\xebt\xecsar', 't\ufe20s\ufe21ar'],
    ['non-sort marks and joiners', '\x88The \x89a\x8db', '\x98The \x9ca\u200db'],
    ['subscripts and Greek symbols', 'H\x1bb2\x1bsO \x1bga\x1bs', 'H₂O α'],
    ['two escapes in a row', '\x1bp2\x1bs\x1bb2\x1bs', '²₂'],
    ['Cyrillic with a space', '\x1b(NMIR I\x1b(B!', 'мир и!'],
    ['a lower set in the upper half', '\x1b)N\xcd\xc9\xd2\x1b)!E\xe2e', 'мирé'],
    ['an upper set in the lower half', '\x1b(QD\x1b(B', 'ё'],
    ['Hebrew', '\x1b(2ylem\x1b(B', 'שלום'],
    ['Chinese with a space', '\x1b$1!04 !BX\x1b(B.', '中 文.'],
    ['Chinese in the upper half', '\x1b$)1\xa1\xb0\xb4a', '中a'],
    ['references', '&#x4E2D;&#x1F600;\xe2&#x0438; &#x110000; &c', '中😀и\u0301 &#x110000; &c'],
  ])('reads %s', async (_name, bytes, title) => {
    expect(await read(latin1(isoBook(bytes, ' ')))).toEqual([good(book(title))]);
  });

  it.each([
    ['an unknown set', '\x1b(Zab\x1b(Bc', '\ufffd\ufffdc'],
    ['half a Chinese character', '\x1b$1!0\x1b(Bc', '\ufffdc'],
  ])('warns of %s', async (_name, bytes, title) => {
    expect(await read(latin1(isoBook(bytes, ' ')))).toEqual([good(book(title), /can't be read/)]);
  });

  it.each([
    ['Café', 'Caf\xe2e'],
    ['Hường', 'H\xbd\xe1\xbcng'],
    ['й 😀', '&#x0439; &#x1F600;'],
    ['R&D &#x41;', 'R&D &#x0026;#x41;'],
    ['t\u0361s', 't&#x0361;s'],
    ['©Ø', '&#x00A9;&#x00D8;'],
  ])('writes %s', (title, bytes) => {
    expect(written(book(title), 'marc8').toString('latin1')).toBe(isoBook(bytes, ' '));
  });
});

describe('a file with flaws', () => {
  it.each([
    ['line breaks', `\r\n${ONE}\r\n${TWO}\n\x1a`],
    ['byte order marks', `\xef\xbb\xbf${ONE}\xef\xbb\xbf${TWO}`],
    ['padding', `${ONE}\0\0\x1d   ${TWO}${' '.repeat(99)}`],
  ])('passes over %s', async (_name, file) => {
    expect(await read(latin1(file))).toEqual([good(book('One')), good(book('Two'))]);
  });

  const inCharacters = (bytes) => latin1(bytes).toString().length;
  it.each([
    ['a short length', `00030${TWO.slice(5)}`, book('Two'), /wrong length/],
    ['a blank length', `     ${TWO.slice(5)}`, book('Two'), /wrong length/],
    [
      'the length of two records',
      `00${(TWO + THREE).length}${TWO.slice(5)}`,
      book('Two'),
      /length/,
    ],
    ['no terminator', TWO.slice(0, -1), book('Two'), /no terminator/],
    ['a terminator in the text', isoBook('T\x1do'), book('T o'), /245.*U\+001D/],
    [
      'lengths in characters',
      iso('a', [utf8('1001 |aÉmile'), utf8('24510|a中文')], inCharacters),
      withFields(field('100', '1 ', 'aÉmile'), field('245', '10', 'a中文')),
      /directory gives wrong lengths/,
    ],
    ['one indicator', iso('a', ['2451|aT']), withFields(field('245', '1 ', 'aT')), /indicators/],
    ['no first code', iso('a', ['24510T|bU']), withFields(field('245', '10', 'aT', 'bU')), /\$a/],
    ['a spare delimiter', iso('a', ['24510|aT|']), withFields(field('245', '10', 'aT')), /no code/],
    [
      'more than 99,999 bytes',
      iso('a', Array(20).fill(`500  |a${'x'.repeat(9000)}`)),
      withFields(...Array(20).fill(field('500', '  ', `a${'x'.repeat(9000)}`))),
      /wrong lengths/,
    ],
  ])('mends %s', async (_name, flawed, record, warning) => {
    expect(await read(latin1(ONE + flawed + THREE))).toEqual([
      good(book('One')),
      good(record, warning),
      good(book('Three')),
    ]);
  });

  it.each([
    ['cut off in its text', TWO.slice(0, -4), /cut off after 57 bytes/],
    ['cut off in its directory', TWO.slice(0, 30), /cut off/],
    ['with a bad directory', TWO.replace('245000', '245x00'), /directory.*entry 2/],
    ['that lacks a field', TWO.replace('42\x1e', ''), /lists 2 fields, but it has 1/],
    ['with a bad tag', iso('a', ['2 510|aT']), /"2 5"/],
    ['with a bad code', iso('a', ['24510| T']), /245.*code/],
    ['that is a line of text', 'Export done.\n', /not a MARC record.*Export done/],
    ['without end', `00100${'x'.repeat(3_000_000)}`, /no end within 1,000,000/],
  ])('fails only a record %s', async (_name, damaged, problem) => {
    const records = await read(latin1(ONE + damaged + THREE));
    expect(records).toEqual([good(book('One')), bad(problem), good(book('Three'))]);
    expect(records.map(({ position, offset }) => `${position} ${offset}`)).toEqual([
      '1 byte 0',
      '2 byte 61',
      `3 byte ${(61 + damaged.length).toLocaleString('en')}`,
    ]);
  });

  it('follows a directory whose fields are stored in another order', async () => {
    const file = '00061nam a2200049   4500001000300008245000800000\x1e10\x1faOne\x1e42\x1e\x1d';
    expect(await read(latin1(file))).toEqual([good(book('One'))]);
  });
});

describe('writing', () => {
  it('counts in bytes', () => {
    expect(written(book('Café 中')).toString('latin1')).toBe(isoBook(utf8('Café 中')));
  });

  it.each(['utf8', 'marc8'])('keeps a record whole in %s', async (encoding) => {
    expect(await read(written(AWKWARD, encoding))).toEqual([good(AWKWARD)]);
  });

  it('takes a field of 9,999 bytes', async () => {
    const record = book('x'.repeat(9994));
    expect(await read(written(record))).toEqual([good(record)]);
  });

  it.each([
    ['a long field', book(`${'é'.repeat(4997)}x`), /Field 245 takes 10,000 bytes.*9,999/],
    [
      'a long record',
      withFields(...Array(12).fill(field('500', '  ', `a${'x'.repeat(9000)}`))),
      /record takes 108,230 bytes.*99,999/,
    ],
    ['a separator in the text', book('a\x1eb'), /245.*U\+001E/],
  ])('refuses %s', (_name, record, message) => {
    expect(toIso2709(record)).toEqual({ ok: false, message: expect.stringMatching(message) });
  });
});
