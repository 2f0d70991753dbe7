const LEADING_NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i;
const SIGNIFICANT_DIGITS = 15;
const MOST_DIGITS = 100;

/** Perl reads as much of a number as a text starts with, and 0 if it starts with none. */
export function readNumber(text: string): number {
  return Number(LEADING_NUMBER.exec(text)?.[0] ?? 0);
}

export function writeNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (!Number.isFinite(value)) return String(value).replace('inity', '');
  return (value < 0 ? '-' : '') + general(Math.abs(value), SIGNIFICANT_DIGITS);
}

/** C rounds an exact half to the even digit, where JavaScript rounds it up. */
function isTieToEven(exactDigits: string, kept: number): boolean {
  return (
    /^50*$/.test(exactDigits.slice(kept)) &&
    /[02468]/.test(exactDigits.slice(0, kept).replace('.', '').slice(-1))
  );
}

/** `%f` of a number that is not negative. */
export function fixed(value: number, decimals: number): string {
  const places = Math.min(decimals, MOST_DIGITS - 1);
  if (value >= 1e21) return `${BigInt(value)}${places ? '.' : ''}${'0'.repeat(places)}`;
  if (!value.toFixed(places + 1).endsWith('5')) return value.toFixed(places);
  const exact = value.toFixed(MOST_DIGITS);
  const kept = exact.indexOf('.') + 1 + places;
  return isTieToEven(exact, kept) ? exact.slice(0, kept).replace(/\.$/, '') : value.toFixed(places);
}

/** `%e` of a number that is not negative. */
export function exponential(value: number, decimals: number): string {
  const places = Math.min(decimals, MOST_DIGITS - 1);
  const [exact, exponent] = value.toExponential(MOST_DIGITS).split('e');
  const rounded = isTieToEven(exact, places + 2)
    ? `${exact.slice(0, places + 2).replace(/\.$/, '')}e${exponent}`
    : value.toExponential(places);
  return rounded.replace(/(?<=e[+-])\d$/, '0$&');
}

/** `%g` of a number that is not negative. */
export function general(value: number, digits: number): string {
  const scientific = exponential(value, digits - 1);
  const exponent = Number(scientific.split('e')[1]);
  const text =
    exponent < -4 || exponent >= digits ? scientific : fixed(value, digits - 1 - exponent);
  return text.replace(/(?:\.0+|(\.\d*[1-9])0+)(?=e|$)/, '$1');
}

/** Of whole numbers, with the sign of the divisor. */
export function modulo(left: number, right: number): number {
  const divisor = Math.trunc(right);
  return ((Math.trunc(left) % divisor) + divisor) % divisor;
}
