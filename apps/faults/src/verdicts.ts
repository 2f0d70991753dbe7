import { groupBy } from '@carrel/core';
import type { Ended } from '@carrel/testing/running';
import type { Cluster } from './cluster';
import type { Receivers } from './receivers';
import type { Scene } from './scene';
import { BATCH_ROWS, type Traffic } from './traffic';

interface Run {
  cluster: Cluster;
  receivers: Receivers;
  scene: Scene;
  traffic: Traffic;
  check: Ended;
}

export interface Verdict {
  claim: string;
  problems: string[];
}

export async function isSettled(cluster: Cluster): Promise<boolean> {
  const waiting = await cluster.sql(
    `SELECT 1 FROM job WHERE state IN ('PENDING', 'GATHERED')
     UNION SELECT 1 FROM scheduled_task WHERE due_on = '2020-01-01'
     UNION SELECT 1 FROM message WHERE state IN ('PENDING', 'SENDING') AND code IN ('ACCOUNT_PAYMENT', 'SCHEDULED_TASK')
     UNION SELECT 1 FROM webhook_delivery WHERE state = 'PENDING'`,
  );
  return waiting.length === 0;
}

export async function verdicts(run: Run): Promise<Verdict[]> {
  const { cluster, receivers, scene, traffic, check } = run;
  await cluster.stopProcesses();
  const patronIds = scene.desks.map(({ patronId }) => patronId);
  const stored = async (from: string): Promise<string[]> =>
    (await cluster.sql(`SELECT id FROM ${from} patron_id IN (?)`, [patronIds])).map(({ id }) =>
      String(id),
    );
  const { loanIds, paymentIds, caller } = traffic;
  return [
    {
      claim: `${loanIds.length} acknowledged loans are there once, after ${caller.repeats} requests were sent again`,
      problems: differences(loanIds, await stored('loan WHERE')),
    },
    {
      claim: `${paymentIds.length} acknowledged payments are there once, each with its one charge`,
      problems: [
        ...differences(paymentIds, await stored("account_line WHERE type = 'PAYMENT' AND")),
        ...unequal(
          'charges',
          (await stored("account_line WHERE type = 'NEW_CARD' AND")).length,
          paymentIds.length,
        ),
      ],
    },
    await ofBatches(run),
    await ofMessages(run),
    await ofTasks(run),
    {
      claim: 'the webhook heard of every loan',
      problems: differences(loanIds, [...receivers.loansHeardOf]),
    },
    {
      claim: `carrel check: ${check.stdout.trim()}`,
      problems: check.status === 0 ? [] : [check.stderr],
    },
    { claim: 'no process logged a fault or ended by itself', problems: cluster.mishaps },
  ];
}

async function ofBatches({ cluster, traffic: { imports } }: Run): Promise<Verdict> {
  const problems = imports.length > 0 ? [] : ['No batch ran.'];
  const batchIds = imports.flatMap(({ id, undoId }) => (undoId ? [id, undoId] : id));
  for (const id of batchIds) {
    const [{ state, entries, subjects }] = await cluster.sql(
      `SELECT (SELECT state FROM batch WHERE id = ?) AS state, COUNT(*) AS entries,
         COUNT(DISTINCT subject_id) AS subjects FROM audit_entry WHERE batch_id = ?`,
      [id, id],
    );
    if (state !== 'APPLIED') problems.push(`Batch ${id} is ${state}.`);
    problems.push(...unequal(`writes by batch ${id}`, entries, BATCH_ROWS));
    problems.push(...unequal(`patrons written by batch ${id}`, subjects, BATCH_ROWS));
  }
  for (const { id, cards, undoId } of imports) {
    const [{ patrons }] = await cluster.sql(
      'SELECT COUNT(*) AS patrons FROM patron WHERE card_number LIKE ?',
      [`${cards}%`],
    );
    problems.push(...unequal(`patrons of batch ${id}`, patrons, undoId ? 0 : BATCH_ROWS));
  }
  return {
    claim: `${batchIds.length} batches finished, with each of their ${BATCH_ROWS} rows applied once`,
    problems,
  };
}

async function ofMessages({ cluster, receivers, traffic }: Run): Promise<Verdict> {
  const messages = await cluster.sql(
    "SELECT id, code, state, attempts FROM message WHERE code IN ('ACCOUNT_PAYMENT', 'SCHEDULED_TASK')",
  );
  const arrivals = groupBy(receivers.mails, (id) => id);
  const receipts = messages.filter(({ code }) => code === 'ACCOUNT_PAYMENT');
  const problems = unequal('receipts', receipts.length, traffic.paymentIds.length);
  let repeated = 0;
  for (const { id, state, attempts } of messages) {
    const arrived = arrivals.get(id)?.length ?? 0;
    if (arrived > 1) repeated++;
    // Each repeat must have a try that was cut off to answer for it.
    if (state !== 'SENT' || arrived === 0 || arrived > attempts)
      problems.push(
        `Message ${id} is ${state} after ${attempts} tries, and arrived ${arrived} times.`,
      );
  }
  return {
    claim: `${messages.length} messages were delivered, ${repeated} of them again after a try was cut off`,
    problems,
  };
}

async function ofTasks({ cluster, scene: { taskIds } }: Run): Promise<Verdict> {
  const runs = await cluster.sql(
    'SELECT task_id AS id, outcome, detail FROM task_run WHERE task_id IN (?)',
    [taskIds],
  );
  const [{ mails, reports }] = await cluster.sql(
    `SELECT (SELECT COUNT(*) FROM message WHERE code = 'SCHEDULED_TASK') AS mails,
       COUNT(*) AS reports FROM scheduled_task WHERE kind = 'REPORT' AND id IN (?)`,
    [taskIds],
  );
  return {
    claim: `${taskIds.length} scheduled reports and backups each fired once, and ended well`,
    problems: [
      ...differences(
        taskIds,
        runs.map(({ id }) => String(id)),
      ),
      ...runs.flatMap(({ id, outcome, detail }) =>
        outcome === 'DONE' ? [] : `Task ${id}: ${outcome}. ${detail}`,
      ),
      ...unequal('mails from tasks', mails, reports),
    ],
  };
}

function unequal(what: string, found: number, expected: number): string[] {
  return found === expected ? [] : [`There are ${found} ${what}, not ${expected}.`];
}

/** Each expected id must be found exactly once, and no other at all. */
function differences(expected: string[], found: string[]): string[] {
  if (expected.length === 0) return ['Nothing was acknowledged.'];
  const [wanted, there] = [expected, found].map((ids) => groupBy(ids, (id) => id));
  return [...new Set([...expected, ...found])].flatMap((id) => {
    const counts = [wanted, there].map((ids) => ids.get(id)?.length ?? 0);
    return counts.every((count) => count === 1)
      ? []
      : `${id} was expected ${counts[0]} times, and found ${counts[1]}.`;
  });
}
