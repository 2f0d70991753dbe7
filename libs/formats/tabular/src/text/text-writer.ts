import iconv from 'iconv-lite';
import { ENCODINGS, isUnicode, resolveEncoding } from './encodings';

const MARKED_UTF_8 = 'utf-8-bom';
const BEYOND_ASCII = /[^\p{ASCII}]/gu;

/** Letters and marks that Unicode does not take apart into plainer ones. */
const PLAINER = new Map(
  'Æ=AE æ=ae Œ=OE œ=oe Ø=O ø=o Ł=L ł=l Đ=D đ=d ß=ss ı=i ‘=\' ’=\' “=" ”=" –=- —=-'
    .split(' ')
    .map((pair) => pair.split('=') as [string, string]),
);

export const WRITTEN_ENCODINGS: typeof ENCODINGS = [
  { name: MARKED_UTF_8, label: 'UTF-8, for Excel' },
  ...ENCODINGS,
];

/** Turns text into the bytes of one encoding. */
export class TextWriter {
  /** Its name among `WRITTEN_ENCODINGS`. */
  readonly name: string;
  readonly charset: string;
  private readonly substitutes = new Map<string, string>();

  /** Throws a `TableError` for an unknown encoding. */
  constructor(encoding: string) {
    this.charset = resolveEncoding(encoding);
    this.name = this.charset === 'utf-8' && /bom|sig/i.test(encoding) ? MARKED_UTF_8 : this.charset;
  }

  /** The byte-order mark, if a file starts with one. */
  start(): Buffer {
    return this.bytes(isUnicode(this.name) && this.name !== 'utf-8' ? '\ufeff' : '');
  }

  /** A letter that the encoding lacks loses its accent, or else becomes a question mark. */
  fit(text: string): string {
    if (isUnicode(this.charset)) return text;
    return text.normalize('NFC').replace(BEYOND_ASCII, (letter) => {
      const substitute = this.substitutes.get(letter) ?? this.substituteFor(letter);
      this.substitutes.set(letter, substitute);
      return substitute;
    });
  }

  bytes(text: string): Buffer {
    return iconv.encode(text, this.charset);
  }

  private substituteFor(letter: string): string {
    const plainer = PLAINER.get(letter) ?? letter.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
    const isKept = (text: string): boolean => iconv.decode(this.bytes(text), this.charset) === text;
    return [letter, plainer].find(isKept) ?? '?';
  }
}
