import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { indexBy } from '../database/rows';
import { enumFilter, StringFilter } from '../lists/filters';
import { List, type ListArgs, type Page, SortDirection } from '../lists/list';
import { Lists } from '../lists/lists';
import { BatchKinds, Outcome } from './batch-kind';
import { BatchRowStore } from './batch-row-store';
import { BatchRow } from './batch-row.entity';
import { Batch, BatchState } from './batch.entity';

/** The first column of the file of failed rows. An import passes over it. */
export const PROBLEM_COLUMN = 'import_problem';

const StateFilter = enumFilter('BatchState', BatchState);
const OutcomeFilter = enumFilter('BatchOutcome', Outcome);

export const BATCH_LIST = new List<Batch>({
  name: 'Batch',
  node: Batch,
  key: 'id',
  sorts: { CREATED_AT: ['id'], NAME: ['name'], STATE: ['state'], ACTOR_NAME: ['actorName'] },
  defaultDirection: SortDirection.DESC,
  searches: ['name', 'actorName'],
  filters: {
    state: { type: () => StateFilter, description: 'By state.' },
    kind: { type: () => StringFilter, description: 'By the tool that made the batch.' },
  },
});

export const BATCH_ROW_LIST = new List<BatchRow>({
  name: 'BatchRow',
  node: BatchRow,
  key: 'position',
  sorts: { POSITION: ['position'], LABEL: ['label'], OUTCOME: ['outcome'] },
  searches: ['label', 'reason'],
  filters: {
    outcome: { type: () => OutcomeFilter, description: 'By outcome.' },
    hasProblems: { type: () => Boolean, description: 'By having a problem or not.', custom: true },
  },
});

export interface LineProblem {
  line: number | null;
  column: string | null;
  message: string;
}

/** Batches and their rows, as lists and files for people to read. */
@Injectable()
export class BatchReports {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly kinds: BatchKinds,
    private readonly rows: BatchRowStore,
  ) {}

  list(ctx: RequestContext, args: ListArgs): Promise<Page<Batch>> {
    const kind = In(this.kinds.namesOpenTo(ctx));
    return this.lists.page(ctx, BATCH_LIST, args, (query) => query.where({ kind }));
  }

  load(ctx: RequestContext, id: number): Promise<Batch | null> {
    return ctx.load('batch', id, async (ids) =>
      indexBy(await this.db.repository(ctx, Batch).findBy({ id: In(ids) }), (batch) => batch.id),
    );
  }

  listRows(ctx: RequestContext, batchId: number, args: ListArgs): Promise<Page<BatchRow>> {
    const hasProblems = args.filter?.['hasProblems'];
    return this.lists.page(ctx, BATCH_ROW_LIST, args, (query) => {
      query.where({ batchId });
      if (hasProblems != null) query.andWhere(`node.problems IS ${hasProblems ? 'NOT' : ''} NULL`);
    });
  }

  async *problems(ctx: RequestContext, batch: Batch): AsyncIterable<LineProblem[]> {
    for await (const rows of this.rows.scan(ctx, batch, 'problems')) {
      yield rows.flatMap(({ line, label, outcome, problems = [] }) =>
        problems.map(({ column, message }) => ({
          line,
          column,
          // An undo's lines are those of a file long put away, so name the subject too.
          message:
            batch.undoOfId || line === null || outcome === Outcome.SKIPPED
              ? `${label}: ${message}`
              : message,
        })),
      );
    }
  }

  /** The header, then the failed rows. The reason goes first, since a bad row may be too long. */
  async *failedRows(ctx: RequestContext, batch: Batch): AsyncIterable<string[][]> {
    yield [[PROBLEM_COLUMN, ...(batch.header ?? [])]];
    for await (const rows of this.rows.scan(ctx, batch, 'failed')) {
      yield rows.map(({ line, problems = [], cells = [] }) => {
        const causes = problems.map(({ column, message }) =>
          column ? `${column}: ${message}` : message,
        );
        return [`Line ${line}. ${causes.join(' ')}`, ...cells];
      });
    }
  }
}
