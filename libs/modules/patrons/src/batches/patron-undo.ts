import {
  type Changes,
  isEmpty,
  isSameValue,
  Outcome,
  type PlannedRow,
  reversed,
  skipped,
} from '@carrel/core';
import { BLANK_PATRON, deletion, type PatronRecord, valueOf } from '../records/patron-record';
import { fieldLabels } from '../records/patron-wording';

/** The fields that no longer hold what the changes start from. */
export function staleFields(changes: Changes, current: PatronRecord): string[] {
  return Object.keys(changes).filter(
    (field) => !isSameValue(valueOf(current, field), changes[field][0]),
  );
}

/** The fields in which a patron differs from the whole record that a deletion would remove. */
export function fieldsChangedSince(deleted: Changes, current: PatronRecord): string[] {
  const gained = Object.keys(current).filter(
    (field) =>
      !(field in deleted) && !isSameValue(valueOf(current, field), valueOf(BLANK_PATRON, field)),
  );
  // Signing in is no edit.
  return [...staleFields(deleted, current), ...gained].filter((field) => field !== 'lastSeenOn');
}

/** The reverse of a written row, given the patron as they are now. */
export function undoOf(written: PlannedRow, current: PatronRecord | undefined): PlannedRow {
  const { line, subjectId, label } = written;
  const back = reversed(written.changes ?? {});
  const row = { line, subjectId, label, outcome: Outcome.UNCHANGED };

  if (written.outcome === Outcome.DELETED) {
    // Their record is read from the bin, which knows how they were last deleted.
    return current
      ? { ...row, reason: 'The patron is already back.' }
      : { ...row, outcome: Outcome.CREATED, reason: 'Back from the bin.' };
  }
  if (!current || subjectId === null) {
    return written.outcome === Outcome.CREATED
      ? { ...row, reason: 'The patron is already gone.' }
      : skipped(row, ['The patron has been deleted since.']);
  }
  if (written.outcome === Outcome.CREATED) {
    const edited = fieldsChangedSince(back, current);
    return edited.length > 0
      ? skipped(row, [`Changed since, so the patron is kept: ${fieldLabels(edited)}.`])
      : { ...row, ...deletion(subjectId, current), reason: 'Added by the batch.' };
  }
  return undoOfUpdate(row, back, current);
}

/** Field by field, so that one edited by hand survives while the rest go back. */
function undoOfUpdate(row: PlannedRow, back: Changes, current: PatronRecord): PlannedRow {
  const stale = staleFields(back, current);
  const edited = stale.filter((field) => !isSameValue(valueOf(current, field), back[field][1]));
  const changes = Object.fromEntries(
    Object.entries(back).filter(([field]) => !stale.includes(field)),
  );
  const warning = `Changed since, and left as it is: ${fieldLabels(edited)}.`;
  if (isEmpty(changes)) {
    return edited.length > 0
      ? skipped(row, [warning])
      : { ...row, reason: 'Already as it was before.' };
  }
  const undone = { ...row, outcome: Outcome.UPDATED, changes };
  return edited.length > 0
    ? { ...undone, problems: [{ column: null, message: warning }] }
    : { ...undone, reason: 'Changed by the batch.' };
}
