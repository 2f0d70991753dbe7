import { Library } from '@carrel/admin';
import {
  amountOf,
  formatCount,
  isEmailAddress,
  labelOf,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';

export function rangeErrors(
  field: string,
  value: number | null | undefined,
  min: number,
  max: number,
): UserError[] {
  if (value == null || (value >= min && value <= max)) return [];
  return [
    userError(
      'INVALID',
      `${labelOf(field)} must be from ${formatCount(min)} to ${formatCount(max)}.`,
      field,
    ),
  ];
}

export function priceErrors(field: string, value: string | null | undefined): UserError[] {
  return value && amountOf(value) < 0n
    ? [userError('INVALID', `${labelOf(field)} can't be negative.`, field)]
    : [];
}

export function emailErrors(email: string | null): UserError[] {
  return email && !isEmailAddress(email)
    ? [userError('INVALID', 'This is not an e-mail address.', 'email')]
    : [];
}

/** It also spells the code as the library does. */
export async function libraryErrors(
  row: { libraryCode: string },
  tx: Transaction,
): Promise<UserError[]> {
  if (!row.libraryCode) return [];
  const library = await tx.manager.findOneBy(Library, { code: row.libraryCode });
  if (!library) return [userError('NOT_FOUND', 'There is no such library.', 'libraryCode')];
  row.libraryCode = library.code;
  return [];
}
