import {
  DEFAULT_LEADER,
  MarcError,
  MARCXML_HEAD,
  MARCXML_TAIL,
  openMarc,
  recordErrors,
  toIso2709,
  toMarcXml,
} from '@carrel/marc';
import { DumpError, readDump } from '@carrel/sql-dump';
import { bytesSource, openTable, readList, TableError, writeXlsx } from '@carrel/tabular';
import {
  damaged,
  expectResultOrClearError,
  kohaDump,
  kohaMarc,
  makePatrons,
} from '@carrel/testing';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';

describe('the table reader', () => {
  const csv = `${makePatrons(6)}2900,"Ash, ""Bo""\nMüller",Zoë\n`;
  const options = { maxRows: 1000, isKnownHeader: (text) => text === 'cardnumber' };
  const read = async (bytes) => {
    const rows = [];
    for await (const part of (await openTable(bytesSource(bytes), options)).rows())
      rows.push(...part);
    expect(
      rows.every(({ line, cells }) => line > 0 && cells.every((it) => typeof it === 'string')),
    ).toBe(true);
    await readList(bytesSource(bytes), options);
    return rows.some(({ problem }) => problem) ? 'problem' : 'result';
  };
  const aWorkbook = () => {
    const columns = ['text', 'number', 'date'].map((kind, index) => ({
      kind,
      name: index ? kind : 'cardnumber',
    }));
    return buffer(
      writeXlsx(columns, [
        [
          ['2900', '1.5', '2027-03-01'],
          ['A & B', '', '1899-01-01'],
        ],
      ]),
    );
  };

  it('copes with damaged text', () => {
    const files = [
      csv,
      csv.replaceAll(',', ';'),
      Buffer.from(`\ufeff${csv}`, 'utf16le'),
      Buffer.from(csv, 'latin1'),
    ];
    return expectResultOrClearError(damaged(files, ['"', ',', '\t', 'sep=;\n']), TableError, read);
  });

  it('copes with a damaged zip', async () =>
    expectResultOrClearError(
      damaged([await aWorkbook()], ['PK\x03\x04', 'PK\x05\x06']),
      TableError,
      read,
    ));

  it('copes with damaged XML inside a sound zip', async () => {
    const parts = unzipSync(await aWorkbook());
    const marks = [
      '<',
      '>',
      '"',
      '&',
      '<row r="0">',
      '<c r="ZZZZ1" t="s"><v>7</v></c>',
      '<!DOCTYPE x>',
    ];
    const workbooks = Object.entries(parts).map(([name, part]) =>
      damaged([part], marks).map((bytes) => Buffer.from(zipSync({ ...parts, [name]: bytes }))),
    );
    await expectResultOrClearError(fc.oneof(...workbooks), TableError, read);
  });
});

describe('the MARC reader', () => {
  const record = {
    leader: DEFAULT_LEADER,
    fields: [
      { tag: '001', value: '17' },
      {
        tag: '245',
        ind1: '1',
        ind2: '0',
        subfields: [
          { code: 'a', value: 'Émile & Мир' },
          { code: 'c', value: 'Zoë' },
        ],
      },
      { tag: '952', ind1: ' ', ind2: ' ', subfields: [{ code: 'p', value: '3900' }] },
    ],
  };
  const read = async (bytes) => {
    const found = [];
    for await (const part of (await openMarc(bytesSource(bytes), { maxRecords: 1000 })).records())
      found.push(...part);
    for (const each of found) expect(each.problem ? [] : recordErrors(each.record)).toEqual([]);
    return found.some(({ problem }) => problem) ? 'problem' : 'result';
  };

  it('copes with damaged ISO 2709, in UTF-8 and MARC-8', () => {
    const files = ['utf8', 'marc8'].map((encoding) =>
      Buffer.concat(Array(3).fill(toIso2709(record, encoding).bytes)),
    );
    return expectResultOrClearError(
      damaged(files, ['\x1d', '\x1e', '\x1f', '\x1b$1', '00000']),
      MarcError,
      read,
    );
  });

  it('copes with damaged MARCXML', () => {
    const file = MARCXML_HEAD + toMarcXml(record).repeat(3) + MARCXML_TAIL;
    const marks = [
      '<',
      '"',
      '&',
      '&#0;',
      '<record>',
      '</record>',
      '<![CDATA[',
      '<!--',
      '<!DOCTYPE x [',
    ];
    return expectResultOrClearError(damaged([file], marks), MarcError, read);
  });
});

it('the dump reader copes with a damaged dump, plain or gzipped', () => {
  const dump = kohaDump(
    {
      borrowers: [1, 2, 3].map((borrowernumber) => ({
        borrowernumber,
        surname: "O'Zoë\n\\",
        note: null,
      })),
      biblio_metadata: [{ id: 1, metadata: kohaMarc('A title') }],
      patronimage: [{ borrowernumber: 1, imagefile: Buffer.from([0, 255, 39]) }],
    },
    '2027-03-01',
  );
  const marks = ["'", '`', '\\', '(', ')', ';', '/*', '/*!', '0x', '_binary ', 'DELIMITER ;;\n'];
  return expectResultOrClearError(
    damaged([dump, dump, dump, gzipSync(dump)], marks),
    DumpError,
    async (bytes) => {
      const widths = new Map();
      for await (const part of readDump(bytesSource(bytes).read())) {
        if (part.kind === 'table') widths.set(part.table, part.columns.length);
        for (const row of part.rows ?? []) expect(row).toHaveLength(widths.get(part.table));
      }
      return 'result';
    },
  );
});
