import { type Pattern, type Symbology, SYMBOLOGY_NAMES } from '@carrel/card-geometry';

interface Encoding {
  /** Its name in bwip-js. */
  bcid: string;
  takes: RegExp;
  /** Finishes "it takes…". */
  rule: string;
  textOf?(cardNumber: string): string;
  options?: object;
}

const CODE39: Encoding = {
  bcid: 'code39',
  takes: /^[A-Z\d .$/+%-]+$/,
  rule: 'only capital letters, digits, spaces and - . $ / + %',
};
const DIGITS = { takes: /^\d+$/, rule: 'only digits' };

/** Nothing is padded or changed to fit, since it would then scan as another number. */
const ENCODINGS: Record<Symbology, Encoding> = {
  CODE39,
  CODE39_MOD43: { ...CODE39, options: { includecheck: true } },
  CODE39_MOD10: { bcid: 'code39', ...DIGITS, textOf: (digits) => digits + luhnDigit(digits) },
  CODABAR: {
    bcid: 'rationalizedCodabar',
    takes: /^([\d$:/.+-]+|[A-D][\d$:/.+-]+[A-D])$/,
    rule: 'only digits and - $ : / . +',
    textOf: (number) => (/^[A-D]/.test(number) ? number : `A${number}B`),
  },
  CODE128: {
    bcid: 'code128',
    takes: /^[ -~]+$/,
    rule: 'only unaccented letters, digits and punctuation',
  },
  EAN13: {
    bcid: 'ean13',
    takes: /^\d{13}$/,
    rule: '13 digits, of which the last is its check digit',
  },
  INTERLEAVED_2_OF_5: {
    bcid: 'interleaved2of5',
    takes: /^(\d\d)+$/,
    rule: 'an even number of digits',
  },
  INDUSTRIAL_2_OF_5: { bcid: 'industrial2of5', ...DIGITS },
  COOP_2_OF_5: { bcid: 'coop2of5', ...DIGITS },
  QR: { bcid: 'qrcode', takes: /./, rule: 'a shorter number' },
};

/** Gives the card number's pattern, or why the symbology can't hold it. */
export type BarcodeEncoder = (symbology: Symbology, cardNumber: string) => Pattern | string;

type Raw = { sbs: number[] } | { pixs: number[]; pixx: number; pixy: number };

export async function loadBarcodeEncoder(): Promise<BarcodeEncoder> {
  const { default: bwip } = await import('bwip-js/node');
  return (symbology, cardNumber) => {
    const { bcid, takes, rule, textOf, options } = ENCODINGS[symbology];
    const refusal = `${SYMBOLOGY_NAMES[symbology]} can't hold this number: it takes ${rule}.`;
    if (!cardNumber) return 'The patron has no card number.';
    if (!takes.test(cardNumber)) return refusal;
    try {
      const [raw] = bwip.raw({
        bcid,
        text: textOf?.(cardNumber) ?? cardNumber,
        ...options,
      }) as Raw[];
      return 'sbs' in raw ? ofBars(raw.sbs, symbology) : ofDots(raw.pixs, raw.pixx, raw.pixy);
    } catch (error) {
      if (String(error).includes('bwipp.')) return refusal;
      throw error;
    }
  };
}

function luhnDigit(digits: string): number {
  const sum = [...digits].reverse().reduce((total, digit, index) => {
    const value = Number(digit) * (index % 2 === 0 ? 2 : 1);
    return total + (value > 9 ? value - 9 : value);
  }, 0);
  return (10 - (sum % 10)) % 10;
}

/** From the widths of bars and spaces in turn. */
function ofBars(widths: number[], symbology: Symbology): Pattern {
  // bwip-js makes these wide bars twice the narrow, which the standard allows only in large codes.
  const isWidened = symbology === 'INTERLEAVED_2_OF_5';
  const runs: number[] = [];
  let [next, columns] = [0, 0];
  widths.forEach((given, index) => {
    const width = isWidened && given === 2 ? 3 : given;
    if (index % 2 === 0) {
      runs.push(next, 0, width);
      columns = next + width;
    }
    next += width;
  });
  return { columns, rows: 1, runs };
}

function ofDots(dots: number[], columns: number, rows: number): Pattern {
  const runs: number[] = [];
  dots.forEach((isDark, index) => {
    const column = index % columns;
    if (!isDark) return;
    if (column > 0 && dots[index - 1]) runs[runs.length - 1]++;
    else runs.push(column, Math.floor(index / columns), 1);
  });
  return { columns, rows, runs };
}
