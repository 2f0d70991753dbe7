import iconv from 'iconv-lite';
import { DEFAULT_LEADER, fromMarcXml, MARCXML_HEAD, MARCXML_TAIL, toMarcXml } from '..';
import { AWKWARD, bad, book, good, inPieces, latin1, read } from '../testing/files';

const record = (title) =>
  `<record><leader>01234nam  2200123   4500</leader><controlfield tag="001">42</controlfield>` +
  `<datafield tag="245" ind1="1" ind2="0"><subfield code="a">${title}</subfield></datafield></record>`;
const collection = (...records) => `<collection>\n${records.join('\n')}\n</collection>`;
const declared = (encoding, xml) => `<?xml version="1.0" encoding="${encoding}"?>\n${xml}`;
const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1m-21:');
const CAFE = record('Café');

describe('MARCXML as people have it', () => {
  it.each([
    ['a lone record', CAFE],
    ['a prefix', prefixed(collection(CAFE))],
    ['another attribute order', CAFE.replace(/tag="245".*?>/, `ind2='0'\n tag = '245' ind1="1">`)],
    ['leading whitespace', `\n\n  ${declared('UTF-8', CAFE)}`],
    ['a byte order mark', `\ufeff${declared('ISO-8859-2', CAFE)}`],
    ['CDATA and references', record('<![CDATA[C]]>&#97;f<!-- </record> -->e&#x301;')],
    ['a record in a comment', collection(`<!-- ${record('Old')} -->`, CAFE)],
    ['a record in a DTD', `<!DOCTYPE collection [<!ENTITY a '${record('No')}'>]>${CAFE}`],
    [
      'OAI-PMH',
      `<OAI-PMH><ListRecords>${'<record><header status="deleted"/></record>'.repeat(2000)}
       <record><header/><metadata>${CAFE}</metadata></record></ListRecords></OAI-PMH>`,
    ],
    [
      'SRU',
      `<zs:searchRetrieveResponse><zs:records><zs:record><zs:recordData>${CAFE}</zs:recordData>
       </zs:record></zs:records></zs:searchRetrieveResponse>`,
    ],
    ['UTF-16', iconv.encode(declared('UTF-16', CAFE), 'utf-16le', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(CAFE, 'utf-16be')],
    ['UTF-8 that says UTF-16', declared('UTF-16', CAFE)],
    ['Latin-1', latin1(declared('ISO-8859-1', CAFE))],
  ])('%s', async (_name, file) => {
    expect(await read(Buffer.from(file))).toEqual([good(book('Café'))]);
  });

  it.each([
    ['windows-1251', 'Война и мир'],
    ['Shift_JIS', '源氏物語'],
    ['UTF-16LE', '😀 中'],
  ])('%s, a byte at a time', async (encoding, title) => {
    const file = iconv.encode(declared(encoding, collection(record(title))), encoding);
    expect(await read(inPieces(file, 1))).toEqual([good(book(title))]);
  });

  it.each([
    ['Latin-1 that says UTF-8', latin1(declared('UTF-8', CAFE)), /read as Windows-1252/],
    ['UTF-8 that says Latin-1', declared('ISO-8859-1', CAFE), /looks like UTF-8/],
    ['no leader', CAFE.replace(/<leader>.*<\/leader>/, ''), /no leader/],
    ['a trimmed leader', CAFE.replace('01234', ''), /24 characters/],
    ['markup in a value', record('C<i>af</i>é'), /no element "i"/],
    ['text outside a subfield', CAFE.replace('<subfield', 'lost<subfield'), /"lost"/],
  ])('warns of %s', async (_name, file, warning) => {
    expect(await read(Buffer.from(file))).toEqual([good(book('Café'), warning)]);
  });
});

describe('damaged MARCXML', () => {
  it.each([
    ['a bare &', record('R & D'), /line 3: an & must be written as &amp;/],
    ['a control character', record('a\x1bb'), /line 3: .*U\+001B/],
    ['a reference to one', record('&#27;'), /character that XML does not allow/],
    ['an unclosed tag', CAFE.replace('</subfield>', ''), /"subfield" is not closed/],
    ['an unclosed comment', record('<!-- a'), /cut off/],
    ['an unclosed CDATA', record('<![CDATA[a'), /cut off/],
    ['no closing tag', CAFE.replace('</record>', ''), /cut off/],
    ['no opening tag', CAFE.replace('<record>', ''), /no <record> tag/],
    ['half a tag', CAFE.slice(0, 100), /XML is damaged/],
    ['no fields', '<record/>', /no fields/],
    ['no tag', CAFE.replace('tag="245"', ''), /tag must be three/],
    ['a subfield in no field', CAFE.replace(/<\/?datafield.*?>/g, ''), /inside a <datafield>/],
    ['endless nesting', record('<i>'.repeat(99)), /nested too deeply/],
    ['endless text', record('x'.repeat(13_000_000)), /no end within 12,000,000/],
  ])('fails only the record with %s', async (_name, damaged, problem) => {
    const file = collection(record('One'), damaged, record('<![CDATA[Three]]>'));
    const records = await read(Buffer.from(file));
    expect(records).toEqual([good(book('One')), bad(problem), good(book('Three'))]);
    expect(records.map(({ offset }) => offset)).toEqual(['line 2', 'line 3', 'line 4']);
  });

  it.each([
    ['inside a record', `<collection>${CAFE}${CAFE.slice(0, -30)}`],
    ['between records', `<collection>${CAFE}\n`],
  ])('says that a file is cut off %s', async (_name, file) => {
    expect(await read(Buffer.from(file))).toEqual([good(book('Café')), bad(/cut off/)]);
  });

  it.each(['"text"', 'SYSTEM "notes.txt"'])('does not expand the entity %s', async (entity) => {
    const file = `<!DOCTYPE collection [<!ENTITY e ${entity}>]>${collection(record('&e;'), CAFE)}`;
    expect(await read(Buffer.from(file))).toEqual([bad(/entity &e;/), good(book('Café'))]);
  });
});

describe('a stored record', () => {
  it('is laid out for ExtractValue', () => {
    expect(toMarcXml(book(`O'Brien & "Co"`))).toBe(
      `<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>${DEFAULT_LEADER}</leader>
  <controlfield tag="001">42</controlfield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">O'Brien &amp; "Co"</subfield>
  </datafield>
</record>
`,
    );
  });

  it('is kept whole, alone and in an export', async () => {
    const xml = toMarcXml(AWKWARD);
    expect(fromMarcXml(xml)).toEqual(AWKWARD);
    const file = Buffer.from(MARCXML_HEAD + xml + xml + MARCXML_TAIL);
    expect(await read(file)).toEqual([good(AWKWARD), good(AWKWARD)]);
  });

  it.each([' R&D <i> &amp; ', 'a\r\nb', ''])('keeps the text %j', (title) => {
    expect(fromMarcXml(toMarcXml(book(title)))).toEqual(book(title));
  });

  it('stays readable whatever its text', () => {
    expect(fromMarcXml(toMarcXml(book('a\0b\ud800')))).toEqual(book('a b '));
  });

  it("may be another system's", () => {
    expect(fromMarcXml(declared('UTF-8', prefixed(CAFE)))).toEqual(book('Café'));
    expect(fromMarcXml(toMarcXml(book('Café')).replace('é', '&#233;'))).toEqual(book('Café'));
  });

  it.each(['', '<patron/>', CAFE.slice(0, -3)])('is refused when it reads %j', (xml) => {
    expect(() => fromMarcXml(xml)).toThrow(expect.objectContaining({ code: 'DAMAGED_RECORD' }));
  });
});
