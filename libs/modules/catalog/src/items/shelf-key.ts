import type { ItemValues } from './item-values';

const MAX_LENGTH = 255;
const DEWEY_DECIMALS = 15;

/** The call number in a form that sorts in shelf order, by the scheme in 952$2: Dewey unless it is "lcc". */
export function shelfKeyOf({
  callNumber,
  otherSubfields,
}: Partial<Pick<ItemValues, 'callNumber' | 'otherSubfields'>>): string | null {
  if (!callNumber) return null;
  const text = callNumber.trim().toUpperCase();
  const isLcc = otherSubfields?.some(({ code, value }) => code === '2' && value === 'lcc');
  return [...(isLcc ? lccKeyOf(text) : deweyKeyOf(text))].slice(0, MAX_LENGTH).join('');
}

function deweyKeyOf(text: string): string {
  return text
    .replace(/[^\p{L}\p{N}.\s]/gu, '')
    .replace(
      /(\d+)(?:\.(\d+))?/,
      (_number, whole: string, decimals = '') =>
        ` ${whole.padStart(3, '0')} ${decimals.padEnd(DEWEY_DECIMALS, '0')} `,
    )
    .split(/[.\s]+/)
    .filter(Boolean)
    .join('_');
}

function lccKeyOf(text: string): string {
  return text
    .replace(
      /^([A-Z]{1,3})\s*(\d+)(?:\.(\d+))?/,
      (_class, letters: string, whole: string, decimals = '') =>
        `${letters}${whole.padStart(4, '0')}${decimals} `,
    )
    .replace(/[.\s]+/g, ' ')
    .trim();
}
