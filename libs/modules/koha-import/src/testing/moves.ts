import { CASH_INVARIANTS } from '@carrel/cash';
import { RequestContext } from '@carrel/core';
import { kohaDump, type KohaTables, type TestLibrary } from '@carrel/testing';
import { Readable } from 'node:stream';
import { KohaImport, type MoveOptions } from '../moving/koha-import';
import type { MoveReport } from '../report/move-report';
import { DUMPED_ON } from './old-koha';

export function movesIn(
  library: TestLibrary,
  source: KohaTables | string,
  options: Partial<MoveOptions> = {},
): Promise<MoveReport> {
  const bytes = Buffer.from(typeof source === 'string' ? source : kohaDump(source, DUMPED_ON));
  const dump = { size: bytes.length, read: (): Readable => Readable.from([bytes]) };
  return library.app
    .get(KohaImport)
    .run(RequestContext.unrestricted(), dump, { isDryRun: false, timeZone: 'UTC', ...options });
}

export async function valuesOf(library: TestLibrary, sql: string): Promise<unknown[][]> {
  return (await library.sql(sql)).map(Object.values);
}

export async function brokenRules(library: TestLibrary): Promise<string[]> {
  const broken = [];
  for (const { rule, sql } of CASH_INVARIANTS)
    if ((await library.sql(sql)).length > 0) broken.push(rule);
  return broken;
}
