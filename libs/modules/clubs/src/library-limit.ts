import { Library } from '@carrel/admin';
import { type Transaction, type UserError, userError } from '@carrel/core';

/** Checks the library that a template or club is limited to, and spells it as the library does. */
export async function libraryErrors(
  record: { libraryCode: string | null },
  tx: Transaction,
): Promise<UserError[]> {
  if (!record.libraryCode) return [];
  const library = await tx.manager.findOneBy(Library, { code: record.libraryCode });
  if (!library) return [userError('NOT_FOUND', 'There is no such library.', 'libraryCode')];
  record.libraryCode = library.code;
  return [];
}
