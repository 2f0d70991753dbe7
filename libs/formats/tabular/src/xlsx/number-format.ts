import { serialToIso } from '../dates/calendar';

/** What a cell's format says about its value. A mask is zeros with separators, such as 000-0000. */
export type NumberFormat = 'plain' | 'date' | 'time' | { mask: string };

const DAYS_FROM_1900_TO_1904 = 1462;
const YEAR_10000 = 2_958_466;
/** A spreadsheet keeps 15 digits, and turns any more into zeros. */
const FIRST_DAMAGED_NUMBER = 1e15;

/** The formats that every spreadsheet knows by number. Those from 27 up are Asian dates. */
export function builtInFormat(id: number): NumberFormat {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (within(18, 21) || within(32, 33) || id === 45 || id === 47) return 'time';
  return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : 'plain';
}

export function customFormat(code: string): NumberFormat {
  const mask = code.split(';')[0].replace(/[\\"]/g, '');
  if (/^0[0 -]{0,40}0$/.test(mask)) return { mask };
  if (/\[(h+|m+|s+)\]/i.test(code)) return 'plain';
  const letters = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|am\/pm/gi, '').split(';')[0];
  if (/[dy]/i.test(letters)) return 'date';
  if (/[hs]/i.test(letters)) return 'time';
  return /m/i.test(letters) ? 'date' : 'plain';
}

export function numberText(raw: string, format: NumberFormat, isFrom1904: boolean): string {
  const value = Number(raw);
  if (raw.trim() === '' || !Number.isFinite(value)) return raw;
  if (Math.abs(value) >= FIRST_DAMAGED_NUMBER) return value.toExponential().toUpperCase();
  if (format === 'date' || format === 'time') {
    const serial = isFrom1904 ? value + DAYS_FROM_1900_TO_1904 : value;
    const isTimeOnly = value < 1 && (format === 'time' || !isFrom1904);
    if (value >= 0 && isTimeOnly) return serialToIso(value).slice(11) || '00:00:00';
    if (value >= 0 && serial < YEAR_10000) return serialToIso(serial);
  }
  if (!Number.isInteger(value)) return String(Number(value.toPrecision(15)));
  return typeof format === 'object' && value >= 0 ? fillMask(format.mask, value) : String(value);
}

function fillMask(mask: string, value: number): string {
  const digits = [...String(value)];
  const filled = [...mask].reverse().map((mark) => (mark === '0' ? (digits.pop() ?? '0') : mark));
  return digits.join('') + filled.reverse().join('');
}
