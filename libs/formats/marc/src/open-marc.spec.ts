import { bytesSource } from '@carrel/tabular';
import { gzipSync } from 'node:zlib';
import { fromMarcXml, MarcError, MARCXML_HEAD, MARCXML_TAIL, openMarc } from '.';
import { recordErrors, toIso2709, toMarcXml } from '.';
import { AWKWARD, book, inPieces, isoBook, latin1, read } from './testing/files';

describe('a file that cannot be read', () => {
  it.each([
    ['no bytes', '', 'EMPTY_FILE', /empty/],
    ['only blanks', '\ufeff \r\n', 'EMPTY_FILE', /empty/],
    ['an empty collection', MARCXML_HEAD + MARCXML_TAIL, 'EMPTY_FILE', /no records/],
    ['CSV', 'title,author\nEmma,Austen', 'UNSUPPORTED_FILE', /CSV.*Export/],
    ['a PDF', '%PDF-1.7\n', 'UNSUPPORTED_FILE', /PDF/],
    ['a zip', `PK\x03\x04${isoBook('One')}`, 'UNSUPPORTED_FILE', /zip.*Unpack/],
    ['a workbook', 'PK\x03\x04..[Content_Types].xml', 'UNSUPPORTED_FILE', /spreadsheet/],
    ['a gzip', gzipSync(isoBook('One')), 'UNSUPPORTED_FILE', /gzip.*Unpack/],
    ['.mrk', '\ufeff=LDR  00000nam\n=245  10$aA, B', 'UNSUPPORTED_FILE', /\.mrk.*MarcMaker/],
    ['JSON', '[{"leader": ""}]', 'UNSUPPORTED_FILE', /JSON/],
    ['a web page', '<!doctype html><html>', 'UNSUPPORTED_FILE', /web page/],
    ['other XML', '<rows><record><title/></record></rows>', 'UNSUPPORTED_FILE', /XML of another/],
    [
      'a strange encoding',
      '<?xml version="1.0" encoding="x"?><leader/>',
      'UNKNOWN_ENCODING',
      /"x"/,
    ],
  ])('%s', async (_name, file, code, message) => {
    await expect(openMarc(bytesSource(Buffer.from(file)), { maxRecords: 9 })).rejects.toMatchObject(
      {
        code,
        message: expect.stringMatching(message),
      },
    );
  });
});

describe('a long file', () => {
  const file = latin1(isoBook('One').repeat(501));

  it('comes in chunks, as often as it is asked for', async () => {
    const marc = await openMarc(bytesSource(file), { maxRecords: 501 });
    const lastPositions = [];
    for await (const chunk of marc.records()) lastPositions.push(chunk.at(-1).position);
    for await (const chunk of marc.records()) lastPositions.push(chunk.at(-1).position);
    expect([marc.format, lastPositions]).toEqual(['iso2709', [250, 500, 501, 250, 500, 501]]);
  });

  it('is refused past the limit', async () => {
    await expect(read(file, 500)).rejects.toMatchObject({ code: 'TOO_MANY_RECORDS' });
  });
});

describe('seeded input', () => {
  function seeded(seed) {
    return (below) => {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      return Math.floor((seed / 2 ** 32) * below);
    };
  }
  const SPLINTERS = '\x1d \x1e \x1f \x1b$1 \x1b( \0 \xff \xe2 & < > " <!-- <![CDATA[ <record> 0 \r';
  const LAST = book('The last one');

  function damage(text, random) {
    const splinters = SPLINTERS.split(' ');
    const at = random(text.length);
    const added = [splinters[random(splinters.length)], String.fromCharCode(random(256)), ''];
    return text.slice(0, at) + added[random(3)] + text.slice(at + [0, 1, random(80)][random(3)]);
  }

  it.each([
    ['UTF-8', (record) => toIso2709(record).bytes, '', ''],
    ['MARC-8', (record) => toIso2709(record, 'marc8').bytes, '', ''],
    ['MARCXML', (record) => Buffer.from(toMarcXml(record)), MARCXML_HEAD, MARCXML_TAIL],
  ])('damage to %s gives records, problems or a MarcError', async (_name, write, head, tail) => {
    const random = seeded(2709);
    const seen = new Set();
    for (let run = 0; run < 200; run++) {
      let start = head + write(AWKWARD).toString('latin1').repeat(2);
      for (let times = random(4); times >= 0; times--) start = damage(start, random);
      const file = Buffer.concat([latin1(start), write(LAST), latin1(tail)]);
      const records = await read(file).catch((error) => error);
      if (records instanceof MarcError) continue;

      expect(records).toContainEqual(expect.objectContaining({ record: LAST, warnings: [] }));
      expect(await read(inPieces(file, 20 + random(200)))).toEqual(records);
      for (const { record, warnings } of records) {
        seen.add(record ? `warnings: ${warnings.length > 0}` : 'problem');
        if (!record) continue;
        expect(recordErrors(record)).toEqual([]);
        expect(fromMarcXml(toMarcXml(record))).toEqual(record);
        if (JSON.stringify(record).includes('\ufffd')) expect(warnings).not.toEqual([]);
      }
    }
    expect(seen.size).toBe(3);
  });

  it.each(['utf8', 'marc8'])('any text is read as it was written in %s', async (encoding) => {
    const random = seeded(21);
    const letters = [
      ...'aenouS &#x41;©®ØłßéñöřơứệİʼЙ中😀\n\u0301\u0308\u031b\u0323\u0361\ufe20\u200d',
    ];
    const records = Array.from({ length: 1000 }, () => {
      const title = Array.from({ length: random(8) }, () => letters[random(letters.length)]);
      return book(title.join('').normalize('NFC'));
    });
    const file = Buffer.concat(records.map((record) => toIso2709(record, encoding).bytes));
    expect((await read(file)).map(({ record }) => record)).toEqual(records);
  });
});
