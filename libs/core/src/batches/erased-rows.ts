import { Injectable } from '@nestjs/common';
import type { Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { BatchKinds, type PlannedRow, skipped } from './batch-kind';

const ERASED_LABEL = '(erased)';
const CLEARED = `label = '${ERASED_LABEL}', reason = '', problems = NULL, changes = NULL, cells = NULL, secret = NULL`;
// A label is a code alone, or a name with the code in brackets.
const CODE_IN_LABEL = "TRIM(TRAILING ')' FROM SUBSTRING_INDEX(label, '(', -1))";

/** Hands a kind only the rows that still have their details. The others come back skipped, in place. */
export async function exceptErased(
  rows: PlannedRow[],
  work: (rows: PlannedRow[]) => Promise<PlannedRow[]>,
): Promise<PlannedRow[]> {
  const isErased = ({ label, changes }: PlannedRow): boolean => label === ERASED_LABEL && !changes;
  if (!rows.some(isErased)) return work(rows);
  const whole = rows.filter((row) => !isErased(row));
  const done = whole.length > 0 ? await work(whole) : [];
  let next = 0;
  return rows.map((row) =>
    isErased(row) ? skipped(row, ['Its details have been erased or anonymised.']) : done[next++],
  );
}

/** Clears what batches hold about someone or something. The rows keep only their outcomes. */
@Injectable()
export class BatchErasure {
  constructor(
    private readonly db: Database,
    private readonly kinds: BatchKinds,
  ) {}

  async forgetSubjects(tx: Transaction, subjectType: string, ids: number[]): Promise<void> {
    if (ids.length === 0) return;
    await this.db.execute(
      tx,
      `UPDATE batch_row SET ${CLEARED} WHERE subject_id IN (?) AND (subject_type = ?
         OR subject_type IS NULL AND batch_id IN (SELECT id FROM batch WHERE kind IN (?)))`,
      [ids, subjectType, ['', ...this.kinds.namesAbout(subjectType)]],
    );
  }

  /** For the rows that name someone without being tied to them: a failed line of an import, say. */
  async forgetCodes(tx: Transaction, codes: string[]): Promise<void> {
    if (codes.length === 0) return;
    await this.db.execute(
      tx,
      `UPDATE batch_row SET ${CLEARED} WHERE subject_id IS NULL AND ${CODE_IN_LABEL} IN (?)`,
      [codes],
    );
  }

  /** For the rows of one kind's finished batches that name someone, by id or by code, and made nothing. */
  async forgetSkipped(
    tx: Transaction,
    kind: string,
    { subjectType, ids, codes }: { subjectType: string; ids: number[]; codes: string[] },
  ): Promise<void> {
    const batches = await this.db.query<{ id: number }>(
      tx,
      'SELECT id FROM batch WHERE kind = ? AND finished_at IS NOT NULL AND NOT details_expired',
      [kind],
    );
    if (batches.length === 0) return;
    await this.db.execute(
      tx,
      `UPDATE batch_row SET ${CLEARED}, subject_id = NULL WHERE batch_id IN (?) AND outcome = 'SKIPPED'
       AND (subject_type = ? AND subject_id IN (?) OR subject_id IS NULL AND ${CODE_IN_LABEL} IN (?))`,
      [batches.map(({ id }) => id), subjectType, [0, ...ids], ['', ...codes]],
    );
  }
}
