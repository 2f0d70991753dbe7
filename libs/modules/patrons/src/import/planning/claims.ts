import { codeKey, quoted, type UserError, userError } from '@carrel/core';
import type { PatronChange } from '../../records/patron-record';
import { fieldLabel } from '../../records/patron-wording';
import { newValuesOf } from '../../rules/patron-integrity';

/**
 * The patrons and unique values that earlier lines of the file have taken. A preview writes
 * nothing, so the database can't know of them.
 */
export class Claims {
  private readonly patrons = new Map<number, number>();
  private readonly values: [field: string, lines: Map<string, number>][];

  constructor(uniqueFields: string[]) {
    this.values = uniqueFields.map((field) => [field, new Map()]);
  }

  conflicts(change: PatronChange, matchField: string): UserError[] {
    const line = this.patrons.get(change.subjectId ?? 0);
    if (line)
      return [userError('DUPLICATE', `Line ${line} is already about this patron.`, matchField)];
    const errors: UserError[] = [];
    for (const [field, lines] of this.values) {
      for (const value of newValuesOf(change, field)) {
        const first = lines.get(codeKey(value));
        if (first)
          errors.push(
            userError(
              'DUPLICATE',
              `${fieldLabel(field)} ${quoted(value)} is already on line ${first}.`,
              field,
            ),
          );
      }
    }
    return errors;
  }

  add(change: PatronChange, line: number): void {
    if (change.subjectId) this.patrons.set(change.subjectId, line);
    for (const [field, lines] of this.values) {
      for (const value of newValuesOf(change, field)) lines.set(codeKey(value), line);
    }
  }
}
