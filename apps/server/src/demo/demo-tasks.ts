import { Database, Transaction } from '@carrel/core';
import { ADMIN_USERNAME, Patron } from '@carrel/patrons';
import { Recurrence, Reports, ResultDelivery, ScheduledTasks, TaskKind } from '@carrel/reports';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const LOANS_SINCE = {
  name: 'Loans since a day, by library',
  groupName: 'Circulation',
  notes: 'The task scheduler mails this every week and every month.',
  sql: `SELECT branch AS Library, COUNT(*) AS Loans
FROM statistics
WHERE type = 'issue' AND datetime >= <<Since|date>>
GROUP BY branch`,
};

const TASKS = [
  {
    name: "Last week's loans",
    recurrence: Recurrence.WEEKLY,
    weekdays: [1],
    time: '07:30',
    answers: ['today-7'],
    recipients: ['desk@library.example'],
  },
  {
    name: "This month's loans, for the board",
    recurrence: Recurrence.MONTHLY,
    dayOfMonth: 31,
    time: '22:00',
    answers: ['month'],
    delivery: ResultDelivery.XLSX,
    recipients: ['board@library.example'],
  },
];

export async function addDemoTasks(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const admin = await app
    .get(Database)
    .repository(tx, Patron)
    .findOneBy({ username: ADMIN_USERNAME });
  if (!admin || !tx.actor) return;
  const actor = { ...tx.actor, id: admin.id, libraryCode: admin.libraryCode };
  const owner = new Transaction({ actor, channel: tx.channel }, tx.manager);
  const report = demand(await app.get(Reports).create(tx, LOANS_SINCE));
  for (const task of TASKS)
    demand(
      await app
        .get(ScheduledTasks)
        .create(owner, TaskKind.REPORT, { ...task, reportId: report.id }),
    );
}
