import type { Budget } from '../budget';
import { asData } from '../markup';
import { numberOf, textOf, type Value } from '../running/values';
import { exponential, fixed, general, writeNumber } from './numbers';
import { lengthOf, sliceOf } from './strings';

const CONVERSION =
  /%(?:(\d+)\$)?([-+ 0#]*)([1-9]\d*|\*)?(?:\.(\d*|\*))?(?:ll?|h)?([%csdiufFeEgGxXobB])/g;
const RADIXES: Record<string, [radix: number, prefix: string]> = {
  u: [10, ''],
  x: [16, '0x'],
  o: [8, '0'],
  b: [2, '0b'],
};

/** The sign or prefix, and the digits. Zeros for padding go between the two. */
function numeral(type: string, value: number, flags: string, precision?: number): [string, string] {
  const whole = Math.trunc(value);
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const sign = ('di'.includes(type) ? whole : value) < 0 ? '-' : plus;
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return [sign, writeNumber(size)];
  if (type === 'f') return [sign, fixed(size, precision ?? 6)];
  if (type === 'e') return [sign, exponential(size, precision ?? 6)];
  if (type === 'g') return [sign, general(size, (precision ?? 6) || 1)];
  if ('di'.includes(type)) return [sign, fixed(Math.abs(whole), 0).padStart(precision ?? 0, '0')];
  const [radix, prefix] = RADIXES[type];
  const digits = BigInt.asUintN(64, BigInt(whole)).toString(radix);
  return [flags.includes('#') && whole ? prefix : '', digits.padStart(precision ?? 0, '0')];
}

function convert(type: string, value: Value, flags: string, precision?: number): [string, string] {
  if (type === 's') return ['', sliceOf(textOf(value), 0, precision)];
  const number = numberOf(value);
  if (type === 'c')
    return ['', asData(String.fromCodePoint(Math.min(Math.abs(number) | 0, 0x10ffff) & 0x1fffff))];
  const [prefix, digits] = numeral(type.toLowerCase(), number, flags, precision);
  return /[A-Z]/.test(type) ? [prefix.toUpperCase(), digits.toUpperCase()] : [prefix, digits];
}

/** Perl's. What is not a conversion stays as it is. */
export function sprintf(format: string, values: Value[], budget: Budget): string {
  let next = 0;
  let length = 0;
  const sizeOf = (text: string): number => {
    const size = text === '*' ? Math.trunc(numberOf(values[next++])) : Number(text);
    budget.fitText(Math.abs(size));
    return size;
  };
  return format.replace(
    CONVERSION,
    (_all, position, flags: string, widthText, precisionText, type: string) => {
      if (type === '%') return '%';
      budget.step();
      const width = sizeOf(widthText ?? '');
      const precision =
        precisionText === undefined ? undefined : Math.max(sizeOf(precisionText), 0);
      const [prefix, body] = convert(
        type,
        values[position ? position - 1 : next++],
        flags,
        precision,
      );
      const missing = Math.max(Math.abs(width) - prefix.length - lengthOf(body), 0);
      budget.fitText((length += missing + body.length));
      if (flags.includes('-') || width < 0) return prefix + body + ' '.repeat(missing);
      return flags.includes('0')
        ? prefix + '0'.repeat(missing) + body
        : ' '.repeat(missing) + prefix + body;
    },
  );
}
