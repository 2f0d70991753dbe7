import { inChunks, Outcome, type PlannedRow, type Preview } from '@carrel/core';
import { listingOf, type PatronRecord } from '../records/patron-record';
import { idsIn, type Selected, type Selection } from './patron-selection';

/** A patron's row in a batch, before its outcome is known. */
export type RowStart = Pick<PlannedRow, 'line' | 'label'> & { subjectId: number };

/** Plans the rows of the given patrons, by id. One that it leaves out has gone meanwhile. */
export type PlanPatrons = (ids: number[]) => Promise<Map<number, PlannedRow>>;

/** The fields that `rowOf` needs. */
export const LABEL_FIELDS = ['cardNumber', 'surname', 'firstName'];

export function rowOf(id: number, record: PatronRecord): RowStart {
  return { line: null, subjectId: id, label: listingOf(record) };
}

/** A preview with a row for each entry of a selection, also for those that name nobody. */
export function previewOf({ entries, column, notes }: Selection, plan: PlanPatrons): Preview {
  async function* chunks(): AsyncIterable<PlannedRow[]> {
    for (const chunk of inChunks(entries)) {
      const planned = await plan(idsIn(chunk));
      yield chunk.map((entry) => {
        const row = entry.problem ? undefined : planned.get(entry.id ?? 0);
        return row ? { ...row, line: entry.line } : leftOut(entry, column);
      });
    }
  }
  return { totalRows: entries.length, notes, header: [column], chunks: chunks() };
}

function leftOut({ line, code, id, problem }: Selected, column: string): PlannedRow {
  const row = {
    line,
    subjectId: null,
    label: code ?? `Patron ${id}`,
    problems: [{ column, message: problem ?? 'The patron is no longer there.' }],
  };
  return id === null
    ? { ...row, outcome: Outcome.FAILED, cells: [code ?? ''] }
    : { ...row, outcome: Outcome.SKIPPED };
}
