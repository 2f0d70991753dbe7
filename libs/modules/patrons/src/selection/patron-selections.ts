import {
  Batches,
  BatchKinds,
  BatchRefusal,
  BatchState,
  Database,
  formatCount,
  ok,
  refuse,
  refuseAll,
  ReportedCodes,
  type ReportedColumn,
  RequestContext,
  type Result,
  type Upload,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronListAccess } from '../lists/patron-list-access';
import { PATRON } from '../records/patron-wording';
import { PatronSearch } from '../search/patron-search';
import { type CodeFile, readCodeFile } from './code-file';
import { PatronCodes, withRepeatsMarked } from './patron-codes';
import {
  MAX_SELECTED,
  PatronCodeKind,
  type PatronSelection,
  rowIdOf,
  type Selection,
  selectionErrors,
  selectionOfIds,
} from './patron-selection';

/** A selection that the caller may use. */
export interface SelectionSource {
  /** What a batch made from it is called. */
  name: string;
  upload?: Upload;
  column?: ReportedColumn;
}

/** The one way in which a bulk tool is told its patrons. */
@Injectable()
export class PatronSelections {
  constructor(
    private readonly db: Database,
    private readonly uploads: Uploads,
    private readonly batches: Batches,
    private readonly kinds: BatchKinds,
    private readonly lists: PatronListAccess,
    private readonly search: PatronSearch,
    private readonly codes: PatronCodes,
    private readonly reported: ReportedCodes,
  ) {}

  /** Checks what can be checked at once. */
  async open(ctx: RequestContext, selection: PatronSelection): Promise<Result<SelectionSource>> {
    const errors = selectionErrors(selection);
    if (errors.length > 0) return refuseAll(errors);
    const { codes, uploadId, listId, batchId, reportResultId } = selection;
    if (reportResultId != null) {
      const column = await this.reported.find(ctx, rowIdOf(reportResultId), [
        'PATRON_ID',
        'CARD_NUMBER',
      ]);
      return column.ok ? ok({ name: column.value.name, column: column.value }) : column;
    }
    if (uploadId != null) {
      const opened = await this.uploads.open(ctx, rowIdOf(uploadId));
      return opened.ok ? ok({ name: opened.value.name, upload: opened.value }) : opened;
    }
    if (listId != null) {
      const list = await this.lists.find(ctx, rowIdOf(listId));
      return list
        ? ok({ name: `List "${list.name.slice(0, 200)}"` })
        : refuse('NOT_FOUND', 'There is no such list.', 'selection.listId');
    }
    if (batchId != null) return this.openBatch(ctx, rowIdOf(batchId));
    if (!codes) return ok({ name: 'A search' });
    return ok({
      name: codes.length === 1 ? 'One patron' : `${formatCount(codes.length)} chosen patrons`,
    });
  }

  /** Throws a BatchRefusal or a TableError if the selection as a whole can't be used. */
  async read(ctx: RequestContext, selection: PatronSelection): Promise<Selection> {
    const source = await this.open(ctx, selection);
    if (!source.ok) throw new BatchRefusal(source.errors[0].code, source.errors[0].message);
    const kind = selection.codeKind ?? PatronCodeKind.CARD_NUMBER;
    const { upload, column } = source.value;
    if (column)
      return this.ofTexts(ctx, withinLimit(await column.read()), column.role as PatronCodeKind);
    if (upload) return this.ofCodes(ctx, await readCodeFile(upload, kind));
    if (!selection.codes) return selectionOfIds(withinLimit(await this.idsOf(ctx, selection)));
    return this.ofTexts(ctx, selection.codes, kind);
  }

  private ofTexts(ctx: RequestContext, codes: string[], kind: PatronCodeKind): Promise<Selection> {
    const given = codes.map((code, index) => ({ line: index + 1, code: code.trim() }));
    return this.ofCodes(ctx, { kind, columns: [given.filter(({ code }) => code)], notes: [] });
  }

  private async openBatch(ctx: RequestContext, id: number): Promise<Result<SelectionSource>> {
    const batch = await this.batches.find(ctx, id);
    if (!batch || this.kinds.named(batch.kind).subjectType !== PATRON)
      return refuse(
        'NOT_FOUND',
        'There is no batch of patrons with that number.',
        'selection.batchId',
      );
    return [BatchState.APPLIED, BatchState.STOPPED].includes(batch.state)
      ? ok({ name: `Patrons of batch ${id}` })
      : refuse('NOT_APPLIED', `Batch ${id} has not been applied.`, 'selection.batchId');
  }

  private async idsOf(
    ctx: RequestContext,
    { listId, batchId, search }: PatronSelection,
  ): Promise<number[]> {
    if (batchId == null)
      return this.search.ids(ctx, search ?? { filter: { listId } }, MAX_SELECTED + 1);
    // A skipped line of an import is a patron of that file too, one who was already here.
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT patron.id FROM batch_row JOIN patron ON patron.id = subject_id
       WHERE batch_id = ? AND outcome <> 'FAILED' AND unticked_outcome IS NULL ORDER BY position`,
      [rowIdOf(batchId)],
    );
    return [...new Set(rows.map(({ id }) => id))];
  }

  private async ofCodes(
    ctx: RequestContext,
    { kind, columns, notes }: CodeFile,
  ): Promise<Selection> {
    const index = columns.length > 1 ? await this.columnWithCards(ctx, columns) : 0;
    return {
      entries: withRepeatsMarked(await this.codes.find(ctx, columns[index], kind)),
      column: kind === PatronCodeKind.CARD_NUMBER ? 'cardnumber' : 'borrowernumber',
      notes: columns.length > 1 ? [`Column ${index + 1} is read as the card numbers.`] : notes,
    };
  }

  private async columnWithCards(
    ctx: RequestContext,
    columns: CodeFile['columns'],
  ): Promise<number> {
    const withCards: number[] = [];
    for (const [index, column] of columns.entries()) {
      const sample = await this.codes.find(ctx, column.slice(0, 200), PatronCodeKind.CARD_NUMBER);
      if (sample.some(({ id }) => id !== null)) withCards.push(index);
    }
    if (withCards.length <= 1) return withCards[0] ?? 0;
    throw new BatchRefusal(
      'AMBIGUOUS_COLUMNS',
      `Columns ${withCards[0] + 1} and ${withCards[1] + 1} both hold card numbers. Put one card on each line, or head the right column "cardnumber".`,
    );
  }
}

export function withinLimit<T>(ids: T[]): T[] {
  if (ids.length <= MAX_SELECTED) return ids;
  throw new BatchRefusal(
    'TOO_MANY_ROWS',
    `This selects more than the limit of ${formatCount(MAX_SELECTED)} patrons. Narrow it down.`,
  );
}
