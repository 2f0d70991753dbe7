import { codeKey, foldText, quoted } from '@carrel/core';
import type { KohaRow } from './koha-row';

// The database's collation passes over control and format characters, and takes œ for oe.
const keyOf = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text.toLowerCase()
    : codeKey(text)
        .replace(/[\p{Cc}\p{Cf}]/gu, '')
        .replace(/[œς]/g, foldText)
        .replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd')
        .trimEnd();

/** The values of a field that no two rows may share. The first keeps its value, and later ones get a number. */
export class UniqueValues {
  private readonly taken = new Set<string>();

  constructor(private readonly maxLength: number) {}

  claim(row: KohaRow, column: string, value: string, scope = ''): string {
    let free = [...value].slice(0, this.maxLength).join('');
    const isCut = free !== value;
    for (let tries = 0; this.taken.has(scope + keyOf(free)); tries++) {
      const suffix = `-${row.id}${tries > 0 ? `-${tries}` : ''}`;
      free = [...value].slice(0, this.maxLength - suffix.length).join('') + suffix;
    }
    this.taken.add(scope + keyOf(free));
    if (free !== value)
      row.repaired(
        column,
        `${quoted(value)} is ${isCut ? 'too long' : 'used twice'}, and is now ${quoted(free)} here.`,
      );
    return free;
  }
}
