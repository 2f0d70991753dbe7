import { CLOSURE_TABLE, ClosureKind } from '@carrel/calendar';
import { addDays, Clock, RecordEditor, type Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

/** Every library is closed on Sundays. Only Fairfield has holidays, so that copying them has something to do. */
export async function addDemoCalendar(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  const today = await app.get(Clock).today(tx);
  const atFairfield = [
    {
      kind: ClosureKind.YEARLY,
      title: 'Winter break',
      startsOn: '2000-12-25',
      endsOn: '2000-12-26',
    },
    { kind: ClosureKind.NTH_WEEKDAY, title: 'Bookbinders’ Day', nth: 3, weekday: 1, month: 1 },
    { kind: ClosureKind.EASTER, title: 'Good Friday', daysAfterEaster: -2 },
    {
      kind: ClosureKind.DATES,
      title: 'New carpets',
      startsOn: addDays(today, 9),
      endsOn: addDays(today, 10),
    },
  ];
  const closures = [
    { kind: ClosureKind.WEEKLY, title: 'Sundays', weekday: 0 },
    ...atFairfield.map((each) => ({ ...each, libraryCode: 'FPL' })),
  ];
  for (const closure of closures)
    demand(await app.get(RecordEditor).create(tx, CLOSURE_TABLE, closure));
}
