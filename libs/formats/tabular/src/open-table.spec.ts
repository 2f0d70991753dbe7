import { gzipSync } from 'node:zlib';
import { isScientificNotation, TableError } from '.';
import { read } from './testing/read';
import { workbook, workbookParts, zip } from './testing/workbook';

const OFFICE_97 = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const BOOK = [{ rows: [['card', 'surname'], [1, 'Müller'], [{ value: 39449, format: 'd/m/yy' }]] }];

describe('a file that cannot be read', () => {
  it.each([
    ['no bytes', '', 'EMPTY_FILE', /empty/],
    ['only blanks', '\ufeff \n;;;\n', 'EMPTY_FILE', /empty/],
    ['an empty workbook', workbook([{ rows: [] }]), 'EMPTY_FILE', /empty/],
    ['a PDF', '%PDF-1.7\n', 'UNSUPPORTED_FILE', /PDF.*CSV/],
    ['an .xls', OFFICE_97, 'UNSUPPORTED_FILE', /\.xls\).*\.xlsx/],
    [
      'a locked workbook',
      Buffer.concat([OFFICE_97, Buffer.from('EncryptedPackage', 'utf16le')]),
      'PASSWORD_PROTECTED',
      /without the password/,
    ],
    ['an .ods', zip({ mimetype: '', 'content.xml': '' }), 'UNSUPPORTED_FILE', /\.ods/],
    ['a .numbers', zip({ 'Index/Document.iwa': '' }), 'UNSUPPORTED_FILE', /Numbers/],
    ['a .docx', zip({ 'word/document.xml': '' }), 'UNSUPPORTED_FILE', /Word/],
    ['a zip', zip({ 'patrons.csv': 'card' }), 'UNSUPPORTED_FILE', /zip.*Unpack/],
    ['a gzip', gzipSync('card'), 'UNSUPPORTED_FILE', /Unpack/],
    ['JSON', '[\n {"card": 1}]', 'UNSUPPORTED_FILE', /JSON/],
    ['HTML', '\ufeff<html><table>', 'UNSUPPORTED_FILE', /HTML/],
    ['XML', '<patrons>\n <patron/>', 'UNSUPPORTED_FILE', /XML/],
    ['binary', Uint8Array.from({ length: 999 }, (_, at) => at * 7), 'UNSUPPORTED_FILE', /binary/],
    ['half a workbook', workbook(BOOK).subarray(0, 900), 'DAMAGED_FILE', /damaged/],
    ['a header with an open quote', 'card,city,"notes\n1,2,3', 'INVALID_HEADER', /line 1/],
    ['too many columns', 'a,'.repeat(1001), 'TOO_MANY_COLUMNS', /limit is 1,000/],
    ['an endless line', `card\n${'x'.repeat(1_000_001)}`, 'LINE_TOO_LONG', /Line 2 .*1,000,000/],
  ])('%s', async (_name, file, code, message) => {
    await expect(read(file)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [{ maxRows: 1 }, 'TOO_MANY_ROWS'],
    [{ encoding: 'base64' }, 'UNKNOWN_ENCODING'],
    [{ delimiter: '"' }, 'INVALID_DELIMITER'],
    [{ headerLine: 0 }, 'INVALID_HEADER'],
    [{ headerLine: 9 }, 'INVALID_HEADER'],
  ])('with %j', async (options, code) => {
    await expect(read('card\n1\n2', options)).rejects.toMatchObject({ code });
  });
});

describe('randomly damaged input', () => {
  let seed = 2008;
  const random = (below: number) => (seed = (seed * 48271) % 0x7fffffff) % below;
  const TELLING_BYTES = Buffer.from('",;\r\n\0<>/=9\xff\xc3', 'latin1');

  function damage(original: Buffer): Buffer {
    const bytes = [...original];
    for (let edits = 1 + random(4); edits > 0; edits--) {
      const byte = random(2) ? random(256) : TELLING_BYTES[random(TELLING_BYTES.length)];
      const removed = [0, 1, 1, 1, random(40)][random(5)];
      bytes.splice(random(bytes.length + 1), removed, byte);
    }
    return Buffer.from(bytes);
  }

  function damagePart(): Buffer {
    const parts = workbookParts(BOOK);
    const path = Object.keys(parts)[random(Object.keys(parts).length)];
    return zip({ ...parts, [path]: damage(Buffer.from(parts[path])).toString() });
  }

  const text = 'Title\ncard,surname,notes\n1,Müller,"a,\n""b"""\n2,="07",森川\n';
  it.each([
    ['UTF-8', () => damage(Buffer.from(text))],
    ['UTF-16', () => damage(Buffer.from(text, 'utf16le'))],
    ['a workbook', () => damage(workbook(BOOK))],
    ['the XML in a workbook', damagePart],
  ])('%s gives rows or a TableError', async (_name, make) => {
    let tables = 0;
    for (let round = 0; round < 500; round++) {
      const result = await read(make()).catch((error) => error);
      if (result instanceof TableError) continue;
      expect(result).toHaveProperty('rows');
      expect(result.cells.flat().every((cell: unknown) => typeof cell === 'string')).toBe(true);
      tables++;
    }
    expect(tables).toBeGreaterThan(0);
  });
});

describe('scientific notation', () => {
  it.each(['2.9E+13', '2,9E+13', '2.90000E+13', '3E+13', '2.9e13'])('is %s', (text) => {
    expect(isScientificNotation(text)).toBe(true);
  });
  it.each(['12E345', '3E13', '29000000000000', 'E+13', '12E-345', ''])('is not %j', (text) => {
    expect(isScientificNotation(text)).toBe(false);
  });
});
