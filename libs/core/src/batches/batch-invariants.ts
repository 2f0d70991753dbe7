import type { Invariant } from '../checks/invariant';

const OUTCOMES = ['created', 'updated', 'deleted', 'unchanged', 'skipped', 'failed'];
const counted = (outcome: string): string => `JSON_EXTRACT(counts, '$.${outcome}')`;
const PLANNED = "state IN ('PREVIEWED', 'APPLYING', 'APPLIED', 'STOPPED')";

const ofBatches = (rule: string, broken: string): Invariant => ({
  rule,
  subject: 'batch',
  sql: `SELECT id FROM batch WHERE ${broken}`,
});

export const BATCH_INVARIANTS: Invariant[] = [
  ofBatches(
    "A batch's outcomes add up to its rows.",
    `${PLANNED} AND NOT total_rows <=> ${OUTCOMES.map(counted).join(' + ')}`,
  ),
  ofBatches(
    "A batch's totals are those of its rows.",
    `${PLANNED} AND NOT details_expired AND (
      SELECT ${OUTCOMES.map((it) => `COUNT(IF(outcome = '${it}', 1, NULL)) <> ${counted(it)}`).join(' OR ')}
      FROM batch_row WHERE batch_id = batch.id)`,
  ),
  ofBatches(
    'A batch that is under way has a job to carry it on.',
    `state IN ('PREVIEWING', 'APPLYING') AND NOT EXISTS (
      SELECT 1 FROM job WHERE subject_id = batch.id AND kind = 'batch' AND job.state = 'PENDING')`,
  ),
  ofBatches(
    'A batch that has been applied has an end.',
    "state IN ('APPLIED', 'STOPPED') AND finished_at IS NULL",
  ),
  {
    rule: 'No batch has been undone in full more than once.',
    subject: 'batch',
    sql: `SELECT undo_of_id AS id FROM batch WHERE undo_of_id IS NOT NULL AND state = 'APPLIED'
      AND ${counted('skipped')} = 0 GROUP BY undo_of_id HAVING COUNT(*) > 1`,
  },
];
