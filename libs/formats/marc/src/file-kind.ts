import type { ByteText, FileText } from './file-text';
import { MarcError, type MarcFile } from './marc-file';
import { MARC_ELEMENT } from './xml/find-records';

const EXPORT = 'Export the records as MARC (ISO 2709, .mrc) or MARCXML, and use that file.';
const UNPACK = 'Unpack it, and use the MARC file that is inside.';
const COMPILE = 'In MarcEdit, compile it to a .mrc file with MarcMaker, and use that file.';

type Kind = [pattern: RegExp, what: string, fix: string];

/* eslint-disable no-control-regex -- files are told apart by their control characters */
const SIGNATURES: Kind[] = [
  [/^%PDF-/, 'a PDF document', EXPORT],
  [/^PK\x03\x04.*(\[Content_Types\]\.xml|mimetype)/s, 'a spreadsheet or office document', EXPORT],
  [/^\xd0\xcf\x11\xe0/, 'a spreadsheet or office document', EXPORT],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', UNPACK],
  [/^\x1f\x8b/, 'a gzip archive', UNPACK],
  [/^(7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|.{257}ustar[\0 ])/s, 'an archive', UNPACK],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', EXPORT],
];
/** A leader at the start or, in case the first record is damaged, the end of any directory. */
const ISO_2709 = /^\d{5}[a-z]{2}[a-z ]{3}22\d{5}[ -~]{7}\d{12}|\w{3}\d{9}\x1e/;

const OTHER_KINDS: Kind[] = [
  [/^=(LDR|\d{3}) {2}/m, "MarcEdit's text form of MARC (.mrk)", COMPILE],
  [/[\0-\x08\x0e-\x1a]/, 'a binary file with no MARC records at its start', EXPORT],
  [/^(\{\s*["}]|\[\s*[[{"\]])/, 'a JSON file', EXPORT],
  [/^[^\n,;\t]*[,;\t]/, 'a table or other text (such as CSV)', EXPORT],
];
/* eslint-enable no-control-regex */

const unsupported = (what: string, fix: string): MarcError =>
  new MarcError('UNSUPPORTED_FILE', `This is ${what}, which Carrel can't read as MARC. ${fix}`);

export const noRecords = (): MarcError =>
  new MarcError('EMPTY_FILE', `The file is empty: it holds no records. ${EXPORT}`);

function refuseKinds(kinds: Kind[], text: ByteText): void {
  const kind = kinds.find(([pattern]) => pattern.test(text));
  if (kind) throw unsupported(kind[1], kind[2]);
}

/** Tells a file by its content, and refuses by name those that hold no MARC. */
export async function fileFormat(file: FileText): Promise<MarcFile['format']> {
  refuseKinds(SIGNATURES, file.head);
  const start = file.head.replace(/^(\xef\xbb\xbf|\s)+/, '');
  if (ISO_2709.test(start)) return 'iso2709';
  if (MARC_ELEMENT.test(start)) return 'marcxml';
  if (start && !start.startsWith('<')) {
    refuseKinds(OTHER_KINDS, start);
    throw unsupported('plain text', EXPORT);
  }
  // A harvest may begin with any number of notes of deleted records.
  if (await hasMarcElement(file)) return 'marcxml';
  if (!start || /MARC21\/slim|<collection\s*\/?>\s*(<\/collection>\s*)?$/.test(start)) {
    if (!/&lt;([\w.-]+:)?leader/.test(start)) throw noRecords();
    const fix = 'Ask for them again with recordPacking=xml.';
    throw unsupported('a search response whose records are packed as strings', fix);
  }
  throw unsupported(/<html/i.test(start) ? 'a web page' : 'XML of another kind', EXPORT);
}

async function hasMarcElement(file: FileText): Promise<boolean> {
  let text = '';
  for await (const piece of file.pieces()) {
    text = text.slice(-100) + piece;
    if (MARC_ELEMENT.test(text)) return true;
  }
  return false;
}
