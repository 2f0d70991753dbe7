import { CASH_INVARIANTS, type Invariant } from '@carrel/cash';
import { Database, type RequestContext } from '@carrel/core';
import type { Command } from 'commander';
import { EXIT, withApplication } from './command';

/** A module adds its own here. */
const INVARIANTS: Invariant[] = [...CASH_INVARIANTS];
const MAX_NAMED = 20;

interface Finding {
  rule: string;
  subject: string;
  /** How many rows break it. */
  count: number;
  /** The first of them. */
  ids: string[];
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description("verify the data's invariants, and change nothing")
    .action((_options, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const problems = await brokenInvariants(app.get(Database), ctx);
        const checked = INVARIANTS.length;
        if (problems.length > 0) process.exitCode = EXIT.refused;
        if (json)
          return console.log(JSON.stringify({ ok: problems.length === 0, checked, problems }));
        for (const { rule, subject, count, ids } of problems) {
          const more = count > ids.length ? ` and ${count - ids.length} more` : '';
          console.log(`Broken: ${rule} See ${subject} ${ids.join(', ')}${more}.`);
        }
        console.log(`${checked - problems.length} of ${checked} invariants hold.`);
      }),
    );
}

async function brokenInvariants(db: Database, ctx: RequestContext): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { rule, subject, sql } of INVARIANTS) {
    const rows = await db.query<{ id: number }>(ctx, `SELECT id FROM (${sql}) broken ORDER BY id`);
    const ids = rows.slice(0, MAX_NAMED).map(({ id }) => String(id));
    if (rows.length > 0) findings.push({ rule, subject, count: rows.length, ids });
  }
  return findings;
}
