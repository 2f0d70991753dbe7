import { Injectable } from '@nestjs/common';
import type { RequestContext, Transaction } from '../context/request-context';
import { insertRows, type RowUpdate, type SqlValue, updateRows } from '../database/bulk-sql';
import { Database } from '../database/database';
import { seal, unseal } from '../files/sealing';
import { Outcome, type PlannedRow, WRITING_OUTCOMES } from './batch-kind';
import type { Batch } from './batch.entity';

const CHUNK_ROWS = 1000;

const ROW_CONDITIONS = {
  writing: `outcome IN ('${WRITING_OUTCOMES.join("', '")}')`,
  failed: `outcome = '${Outcome.FAILED}'`,
  problems: 'problems IS NOT NULL',
};

export interface StoredRow extends PlannedRow {
  position: number;
}

interface OutcomeCount {
  outcome: Outcome;
  rows: number;
}

type RawRow = Pick<StoredRow, 'position' | 'line' | 'subjectId' | 'label' | 'outcome' | 'reason'> &
  Record<'problems' | 'changes' | 'cells' | 'secret', string | null>;

const toJson = (value: object | undefined): string | null => (value ? JSON.stringify(value) : null);
const fromJson = <T>(text: string | null): T | undefined => (text ? JSON.parse(text) : undefined);

function reasonOf({ reason, problems = [] }: PlannedRow): string {
  return (reason ?? problems.map(({ message }) => message).join(' ')).slice(0, 4000);
}

/** Reads and writes a batch's rows a chunk at a time. */
@Injectable()
export class BatchRowStore {
  constructor(private readonly db: Database) {}

  /** Adds the rows after the `doneRows` that the batch already has. */
  append(tx: Transaction, { id, doneRows, sealingKey }: Batch, rows: PlannedRow[]): Promise<void> {
    return insertRows(
      tx,
      'batch_row',
      'batch_id position line outcome subject_type subject_id label reason problems changes cells secret'.split(
        ' ',
      ),
      rows.map((row, index) => [
        id,
        doneRows + index + 1,
        row.line,
        row.outcome,
        row.subjectType ?? null,
        row.subjectId,
        row.label.slice(0, 255),
        reasonOf(row),
        row.problems?.length ? toJson(row.problems) : null,
        toJson(row.changes),
        toJson(row.cells),
        row.secret && sealingKey
          ? seal(sealingKey, Buffer.from(row.secret)).toString('base64')
          : null,
      ]),
    );
  }

  /** The chosen rows after the given position, in chunks. */
  async *scan(
    ctx: RequestContext,
    batch: Batch,
    which: keyof typeof ROW_CONDITIONS,
    after = 0,
  ): AsyncIterable<StoredRow[]> {
    for (;;) {
      const rows = await this.read(ctx, batch, after, ROW_CONDITIONS[which]);
      if (rows.length === 0) return;
      yield rows;
      after = rows[rows.length - 1].position;
    }
  }

  /** Stores what turned out otherwise than the preview said, such as the ids of new subjects. */
  amend(tx: Transaction, batch: Batch, previewed: StoredRow[], ended: PlannedRow[]): Promise<void> {
    const updates: RowUpdate[] = [];
    for (const [index, before] of previewed.entries()) {
      const after = ended[index];
      if (after === before) continue;
      const values: Record<string, SqlValue> = {};
      if (after.subjectType && after.subjectType !== before.subjectType)
        values['subject_type'] = after.subjectType;
      if (after.subjectId !== before.subjectId) values['subject_id'] = after.subjectId;
      if (after.outcome !== before.outcome) values['outcome'] = after.outcome;
      if (after.reason !== before.reason) values['reason'] = reasonOf(after);
      if (after.problems !== before.problems) values['problems'] = toJson(after.problems);
      if (after.changes !== before.changes) values['changes'] = toJson(after.changes);
      if (before.secret) values['secret'] = null;
      if (Object.keys(values).length > 0) updates.push({ key: before.position, values });
    }
    return updateRows(
      tx,
      { table: 'batch_row', key: 'position', within: { batch_id: batch.id } },
      updates,
    );
  }

  /** Skips the rows past the cursor that would have written something, and counts them. */
  async skipUnreached(tx: Transaction, batch: Batch): Promise<OutcomeCount[]> {
    const unreached = 'batch_id = ? AND position > ? AND outcome IN (?)';
    const parameters = [batch.id, batch.doneRows, WRITING_OUTCOMES];
    const counts = await this.db.query<OutcomeCount>(
      tx,
      `SELECT outcome, COUNT(*) AS \`rows\` FROM batch_row WHERE ${unreached} GROUP BY outcome`,
      parameters,
    );
    await this.db.execute(
      tx,
      `UPDATE batch_row SET outcome = ?, reason = ?, changes = NULL, secret = NULL WHERE ${unreached}`,
      [Outcome.SKIPPED, 'The batch was stopped before this row.', ...parameters],
    );
    return counts;
  }

  /** Unticks rows that would write, or ticks them again. Gives those that changed, by their ticked outcome. */
  async setTicked(
    tx: Transaction,
    batch: Batch,
    positions: number[],
    isTicked: boolean,
  ): Promise<OutcomeCount[]> {
    const [from, assignments] = isTicked
      ? ['unticked_outcome', 'outcome = unticked_outcome, unticked_outcome = NULL']
      : ['outcome', `unticked_outcome = outcome, outcome = '${Outcome.SKIPPED}'`];
    const chosen = `batch_id = ? AND position IN (?) AND ${from} IN (?)`;
    const parameters = [batch.id, [0, ...positions], WRITING_OUTCOMES];
    const counts = await this.db.query<OutcomeCount>(
      tx,
      `SELECT ${from} AS outcome, COUNT(*) AS \`rows\` FROM batch_row WHERE ${chosen} GROUP BY 1`,
      parameters,
    );
    await this.db.execute(tx, `UPDATE batch_row SET ${assignments} WHERE ${chosen}`, parameters);
    return counts;
  }

  async clear(ctx: RequestContext, batch: Batch): Promise<void> {
    await this.db.execute(ctx, 'DELETE FROM batch_row WHERE batch_id = ?', [batch.id]);
  }

  /** Leaves each row's outcome, and nothing that says what a field held. */
  async forgetDetails(ctx: RequestContext, batch: Batch): Promise<void> {
    await this.db.execute(
      ctx,
      `UPDATE batch_row SET label = '', reason = '', problems = NULL, changes = NULL, cells = NULL
       WHERE batch_id = ?`,
      [batch.id],
    );
  }

  private async read(
    ctx: RequestContext,
    { id, sealingKey }: Batch,
    after: number,
    condition: string,
  ): Promise<StoredRow[]> {
    const rows = await this.db.query<RawRow>(
      ctx,
      `SELECT position, line, subject_type AS subjectType, subject_id AS subjectId,
         label, outcome, reason, problems, changes, cells, secret
       FROM batch_row WHERE batch_id = ? AND position > ? AND ${condition} ORDER BY position LIMIT ?`,
      [id, after, CHUNK_ROWS],
    );
    return rows.map((row) => ({
      ...row,
      problems: fromJson(row.problems),
      changes: fromJson(row.changes),
      cells: fromJson(row.cells),
      secret:
        row.secret && sealingKey
          ? unseal(sealingKey, Buffer.from(row.secret, 'base64')).toString()
          : undefined,
    }));
  }
}
