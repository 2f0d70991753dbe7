import { groupBy } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import { dateOf, type Instant } from '../../moving/local-times';
import type { Move, Part } from '../../moving/move';
import { entryOf, itemIn } from './log-entry';

const KEY = 'action_id';

const CHANNELS: Record<string, string | undefined> = {
  opac: 'OPAC',
  api: 'API',
  commandline: 'COMMAND',
  cron: 'SYSTEM',
};

interface Loan {
  id: number;
  patronId: number;
  itemId: number;
  lentAt: Date;
  endedAt: Date | null;
}

const itemOf = (row: KohaRow): number =>
  row.raw('module') === 'CIRCULATION' ? itemIn(row.text('info') ?? '') : 0;

/** Koha logs a patron and an item. This finds their loan: the one that began or ended nearest in time. */
async function loanFinder(
  move: Move,
  rows: KohaRow[],
): Promise<(row: KohaRow, at: Instant) => number | undefined> {
  const loans = await move.sql<Loan>(
    `SELECT id, patron_id AS patronId, item_id AS itemId, checked_out_at AS lentAt, ended_at AS endedAt
     FROM loan WHERE item_id IN (?) AND patron_id IS NOT NULL`,
    [[0, ...new Set(rows.map(itemOf))]],
  );
  const byPair = groupBy(loans, ({ patronId, itemId }) => `${patronId} ${itemId}`);
  return (row, at) => {
    const distance = ({ lentAt, endedAt }: Loan): number =>
      Math.abs(Number(row.raw('action') === 'RETURN' ? endedAt : lentAt) - Number(dateOf(at)));
    const candidates = byPair.get(`${row.int('object')} ${itemOf(row)}`);
    return candidates?.reduce((a, b) => (distance(a) <= distance(b) ? a : b)).id;
  };
}

export const LOG: Part = {
  step: 'The log',
  reads: ['action_logs'],
  async bring(move) {
    // The first run's entries take the numbers after Koha's.
    const highest = await move.highest(KEY, 'action_logs');
    await move.sql('UPDATE audit_entry SET id = id + ? ORDER BY id DESC', [highest]);
    for await (const rows of move.chunks('action_logs', KEY)) {
      const loanOf = await loanFinder(move, rows);
      for (const row of rows) {
        const at = row.instant('timestamp') ?? move.now;
        const [module, action, info] = ['module', 'action', 'info'].map((it) => row.text(it) ?? '');
        const entry = entryOf({ module, action, info, object: row.int('object') }, loanOf(row, at));
        // A patron who acted on a loan that has been anonymised must not be tied to its item again.
        const isForgotten = module === 'CIRCULATION' && entry.subjectType === 'item';
        const actorId =
          isForgotten && row.raw('user') === row.raw('object') ? null : move.anyPatron(row, 'user');
        const values = {
          id: row.id,
          created_at: at,
          actor_id: actorId,
          actor_name: move.nameOf(actorId) ?? 'Koha',
          channel: CHANNELS[row.text('interface') ?? ''] ?? 'WEB',
          module: entry.module,
          action: entry.action,
          changes: JSON.stringify(entry.changes),
          subject_type: entry.subjectType,
          subject_id: String(entry.subjectId),
        };
        move.add('audit_entry', values, row);
      }
    }
    // Nor must a patron who placed a hold that has been anonymised.
    for (const table of ['hold', 'recall']) {
      await move.sql(`UPDATE audit_entry LEFT JOIN ${table} ON ${table}.id = CAST(NULLIF(subject_id, '') AS SIGNED)
       SET actor_id = NULL, actor_name = 'The patron'
       WHERE subject_type = '${table}' AND channel = 'OPAC' AND NOT (actor_id <=> ${table}.patron_id)`);
    }
    move.tally('actionLogs', move.koha.count('action_logs'), `audit_entry WHERE id <= ${highest}`);
  },
};
