import { readRange, type ByteSource } from './byte-source';
import { trim } from './cell';
import { TableError } from './table';

const SAVE_AS = 'Save the table as CSV or as an Excel workbook (.xlsx), and use that file.';
const OPEN_AND_SAVE = 'Open it in your spreadsheet program, and save it as .xlsx or CSV.';
const UNPACK = 'Unpack it, and use the CSV or .xlsx file that is inside.';
const OFFICE_97_SIGNATURE = '\xd0\xcf\x11\xe0';
const OFFICE_97_SEARCH_BYTES = 1024 * 1024;

type Kind = [pattern: RegExp, what: string, fix: string];

/* eslint-disable no-control-regex -- files are told apart by their control characters */
const SIGNATURES: Kind[] = [
  [/^%PDF-/, 'a PDF document', SAVE_AS],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP)/s, 'a picture', SAVE_AS],
  [/^(\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY)/, 'a compressed archive', UNPACK],
  [/^\{\\rtf/, 'a word processor document (RTF)', SAVE_AS],
];
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x19\x1b-\x1f]/g;
const ZIP_SIGNATURE = /^PK(\x03\x04|\x05\x06)/;
/* eslint-enable no-control-regex */

const MARKUP: Kind[] = [
  [/^(\{\s*["}]|\[\s*[[{"\]])/, 'a JSON file', SAVE_AS],
  [/^<(\?xml|!doctype|!--|html|table|[a-z][^>]*>\s*<)/i, 'an HTML or XML file', OPEN_AND_SAVE],
];

const ZIP_CONTENTS: Kind[] = [
  [/^content\.xml$/, 'an OpenDocument file (such as .ods)', OPEN_AND_SAVE],
  [/\.iwa$|^index\.zip$/, 'an Apple Numbers file', 'In Numbers, export it to Excel or CSV.'],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb)', OPEN_AND_SAVE],
  [/^(word|ppt)\//, 'a Word or PowerPoint document', SAVE_AS],
];

function unsupported(what: string, fix: string): TableError {
  return new TableError('UNSUPPORTED_FILE', `This is ${what}, which Carrel can't read. ${fix}`);
}

function refuseKinds(kinds: Kind[], texts: string[]): void {
  const kind = kinds.find(([pattern]) => texts.some((text) => pattern.test(text)));
  if (kind) throw unsupported(kind[1], kind[2]);
}

/** Tells a file by its first bytes, and refuses by name those that hold no table we can read. */
export async function fileKind(source: ByteSource): Promise<'zip' | 'text'> {
  const start = (await readRange(source, 0, 16)).toString('latin1');
  if (start.startsWith(OFFICE_97_SIGNATURE)) throw await office97Refusal(source);
  refuseKinds(SIGNATURES, [start]);
  return ZIP_SIGNATURE.test(start) ? 'zip' : 'text';
}

/** An .xlsx with a password is wrapped in the same container as an .xls. */
async function office97Refusal(source: ByteSource): Promise<TableError> {
  for (const start of [0, source.size - OFFICE_97_SEARCH_BYTES]) {
    const bytes = await readRange(source, start, start + OFFICE_97_SEARCH_BYTES);
    if (bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'))) {
      return new TableError(
        'PASSWORD_PROTECTED',
        'This workbook is protected by a password. Save a copy without the password, as .xlsx or CSV.',
      );
    }
  }
  return unsupported('an old Excel workbook (.xls) or another old Office file', OPEN_AND_SAVE);
}

export function refuseUnlessPlainText(start: string): void {
  const text = trim(start);
  const controls = text.match(CONTROL_CHARACTERS)?.length ?? 0;
  if (controls > 1 && controls > text.length * 0.03) throw unsupported('a binary file', SAVE_AS);
  refuseKinds(MARKUP, [text]);
}

/** Names a zip file that is not a workbook by the files in it. */
export function refuseZip(paths: string[]): never {
  refuseKinds(ZIP_CONTENTS, paths);
  throw unsupported('a zip archive', UNPACK);
}
