import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { quote } from '../characters';
import type { FileText } from '../file-text';
import { MarcError } from '../marc-file';
import { isMostlyUtf8 } from '../utf8';

export type XmlDecoder = (bytes: Buffer, warnings: string[]) => string;

const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']/;
const WESTERN = /^(iso.?8859.?1|latin.?1|(us-)?ascii)$/i;
const SINGLE_BYTE = /^(iso.?8859|latin|(windows|cp).?125|(us-)?ascii)/i;

/** Follows the file's declaration, except for a record whose bytes plainly contradict it. */
export function xmlDecoder({ head, transcoded }: FileText): XmlDecoder {
  // A byte order mark outranks the declaration. So do single bytes in a file that says UTF-16.
  const declared = transcoded ? undefined : DECLARATION.exec(head)?.[1];
  if (!declared || /^(utf.?(8|16|32)|ucs|unicode)/i.test(declared)) return decodeUnicode;

  // Files that say Latin-1 often have the quotes and dashes of Windows-1252.
  const encoding: string = WESTERN.test(declared) ? 'windows-1252' : declared;
  if (!iconv.encodingExists(encoding) || iconv.decode(Buffer.from('<a>'), encoding) !== '<a>') {
    throw new MarcError(
      'UNKNOWN_ENCODING',
      `The file says that its encoding is ${quote(declared)}, which Carrel can't read in XML. Save it as UTF-8.`,
    );
  }
  return (bytes, warnings) => {
    if (!SINGLE_BYTE.test(declared) || isAscii(bytes) || !isUtf8(bytes)) {
      return iconv.decode(bytes, encoding);
    }
    warnings.push(`The file says ${declared}, but the text looks like UTF-8 and was read as that.`);
    return bytes.toString();
  };
}

const decodeUnicode: XmlDecoder = (bytes, warnings) => {
  if (isUtf8(bytes) || isMostlyUtf8(bytes, true)) return bytes.toString();
  warnings.push(
    'The text is not UTF-8, and was read as Windows-1252. If its letters are wrong, save the file as UTF-8.',
  );
  return iconv.decode(bytes, 'windows-1252');
};
