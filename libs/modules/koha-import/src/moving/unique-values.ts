import { quoted } from '@carrel/core';
import { collationKey } from './collation-key';
import type { KohaRow } from './koha-row';

/** The values of a field that no two rows may share. The first keeps its value, and later ones get a number. */
export class UniqueValues {
  private readonly taken = new Set<string>();

  constructor(private readonly maxLength: number) {}

  claim(row: KohaRow, column: string, value: string, scope = ''): string {
    let free = [...value].slice(0, this.maxLength).join('');
    const isCut = free !== value;
    for (let tries = 0; this.taken.has(scope + collationKey(free)); tries++) {
      const suffix = `-${row.id}${tries > 0 ? `-${tries}` : ''}`;
      free = [...value].slice(0, this.maxLength - suffix.length).join('') + suffix;
    }
    this.taken.add(scope + collationKey(free));
    if (free !== value)
      row.repaired(
        column,
        `${quoted(value)} is ${isCut ? 'too long' : 'used twice'}, and is now ${quoted(free)} here.`,
      );
    return free;
  }
}
