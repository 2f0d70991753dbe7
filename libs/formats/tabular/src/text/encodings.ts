import { TableError } from '../table';

// Among the code pages, the earlier one wins when two fit a file equally well.
const KNOWN = [
  ['utf-8', 'Unicode (UTF-8)', 'utf8sig utf8bom utf8mb4 cp65001 ascii usascii'],
  ['utf-16le', 'Unicode (UTF-16)', 'utf16 ucs2 unicode'],
  ['utf-16be', 'Unicode (UTF-16, big-endian)', ''],
  ['utf-32le', 'Unicode (UTF-32)', 'utf32'],
  ['utf-32be', 'Unicode (UTF-32, big-endian)', ''],
  ['windows-1252', 'Western European (Windows-1252)', 'latin1 iso88591 ansi'],
  ['macintosh', 'Western European (Mac Roman)', 'macroman mac xmacroman'],
  ['windows-1250', 'Central European (Windows-1250)', ''],
  ['windows-1254', 'Turkish (Windows-1254)', 'latin5 iso88599'],
  ['windows-1257', 'Baltic (Windows-1257)', ''],
  ['iso-8859-2', 'Central European (ISO 8859-2)', 'latin2'],
  ['iso-8859-15', 'Western European (ISO 8859-15)', 'latin9'],
  ['cp850', 'Western European (DOS)', 'ibm850 dos'],
  ['cp437', 'United States (DOS)', 'ibm437'],
  ['maccenteuro', 'Central European (Mac)', 'macce maclatin2'],
  ['windows-1251', 'Cyrillic (Windows-1251)', ''],
  ['maccyrillic', 'Cyrillic (Mac)', 'xmaccyrillic'],
  ['koi8-r', 'Cyrillic (KOI8-R)', ''],
  ['windows-1253', 'Greek (Windows-1253)', ''],
  ['windows-1255', 'Hebrew (Windows-1255)', ''],
  ['windows-1256', 'Arabic (Windows-1256)', ''],
  ['windows-1258', 'Vietnamese (Windows-1258)', ''],
  ['windows-874', 'Thai (Windows-874)', 'tis620'],
  ['shift_jis', 'Japanese (Shift JIS)', 'sjis cp932'],
  ['euc-kr', 'Korean (EUC-KR)', 'cp949'],
  ['gb18030', 'Simplified Chinese (GB 18030)', 'gbk gb2312 cp936'],
  ['big5', 'Traditional Chinese (Big5)', 'cp950'],
];

export const ENCODINGS: readonly { name: string; label: string }[] = KNOWN.map(([name, label]) => ({
  name,
  label,
}));

export const isUnicode = (name: string): boolean => name.startsWith('utf-');

export const encodingLabel = (name: string): string =>
  ENCODINGS.find((encoding) => encoding.name === name)?.label ?? name;

function spellingKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^win(dows)?/, 'cp');
}

export function resolveEncoding(given: string): string {
  const key = spellingKey(given);
  const found = KNOWN.find(
    ([name, , aliases]) => spellingKey(name) === key || (key && aliases.split(' ').includes(key)),
  );
  if (found) return found[0];
  throw new TableError(
    'UNKNOWN_ENCODING',
    `Carrel does not know the encoding "${given}". Choose one of: ${KNOWN.map(([name]) => name).join(', ')}.`,
  );
}
