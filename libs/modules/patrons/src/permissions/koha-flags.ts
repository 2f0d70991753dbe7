import { ok, quoted, refuse, type Result } from '@carrel/core';

/** Koha keeps the permissions for whole modules as the bits of one number, `flags`. */
export const KOHA_FLAG_BITS: Record<string, number> = {
  superlibrarian: 0,
  circulate: 1,
  catalogue: 2,
  parameters: 3,
  borrowers: 4,
  permissions: 5,
  reserveforothers: 6,
  editcatalogue: 9,
  updatecharges: 10,
  acquisition: 11,
  suggestions: 12,
  tools: 13,
  editauthorities: 14,
  serials: 15,
  reports: 16,
  staffaccess: 17,
  coursereserves: 18,
  plugins: 19,
  lists: 20,
  clubs: 21,
  ill: 22,
  self_check: 23,
  stockrotation: 24,
  cash_management: 25,
  problem_reports: 26,
  recalls: 27,
};

export function isKohaModule(permission: string): boolean {
  return Object.hasOwn(KOHA_FLAG_BITS, permission);
}

export function flagsOf(permissions: readonly string[]): number {
  return permissions.filter(isKohaModule).reduce((sum, name) => sum + 2 ** KOHA_FLAG_BITS[name], 0);
}

export function modulesInFlags(text: string): Result<string[]> {
  const flags = Number(text);
  const modules = Object.keys(KOHA_FLAG_BITS).filter((name) => flags & (2 ** KOHA_FLAG_BITS[name]));
  return /^\d+$/.test(text) && flagsOf(modules) === flags
    ? ok(modules)
    : refuse('INVALID', `${quoted(text)} is not a sum of Koha's permission flags.`);
}
