import { CLOSURE_TABLE, ClosureKind } from '@carrel/calendar';
import { addDays, Clock, RecordEditor, type Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

/** From today on every library is closed on Sundays alone, so that due dates are easy to foresee. */
export async function addDemoCalendar(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  const today = await app.get(Clock).today(tx);
  const closures = [
    { kind: ClosureKind.WEEKLY, title: 'Sundays', weekday: 0 },
    {
      kind: ClosureKind.DATES,
      title: 'New carpets',
      libraryCode: 'FPL',
      startsOn: addDays(today, -5),
      endsOn: addDays(today, -3),
    },
  ];
  for (const closure of closures)
    demand(await app.get(RecordEditor).create(tx, CLOSURE_TABLE, closure));
}
