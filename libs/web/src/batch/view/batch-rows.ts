import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dates } from '../../dates/dates';
import { Chip } from '../../page/chip';
import { Session } from '../../session/session';
import { Cell, type Column } from '../../table/column';
import { DataTable } from '../../table/data-table';
import { listState } from '../../table/list-state';
import { BatchActions } from '../batch-actions';
import { type Batch, type BatchRow, isWritten } from '../batch-state';
import { BatchWording } from '../batch-wording';
import { BatchRowsDocument } from '../generated/batch';
import { subjectOf } from '../subjects';
import { OutcomeFilter, rowFilter } from './outcome-filter';
import { RowChanges } from './row-changes';

/** The rows of a batch that is at rest. */
@Component({
  selector: 'ui-batch-rows',
  imports: [Cell, Chip, DataTable, OutcomeFilter, RouterLink, RowChanges],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './batch-rows.html',
  styleUrl: './batch-rows.scss',
})
export class BatchRows {
  readonly batch = input.required<Batch>();

  private readonly actions = inject(BatchActions);
  private readonly dates = inject(Dates);
  private readonly session = inject(Session);

  protected readonly subject = computed(() => subjectOf(this.batch()));

  protected readonly wording = inject(BatchWording);
  protected readonly rows = listState(BatchRowsDocument, {
    id: 'batch-rows',
    urlPrefix: 'rows.',
    sort: { field: 'POSITION', direction: 'ASC' },
    filters: ['show'],
    variables: ({ show }) => ({ batchId: this.batch().id, filter: rowFilter(show) }),
  });
  protected readonly keyOf = ({ position }: BatchRow): number => position;

  protected readonly columns = computed((): Column<BatchRow>[] => {
    const columns: Column<BatchRow>[] = [
      {
        id: 'line',
        label: $localize`Line`,
        value: (row) => String(row.line ?? row.position),
        format: 'code',
        sortBy: 'POSITION',
      },
      { id: 'subject', label: this.subject().heading, value: (row) => row.label, sortBy: 'LABEL' },
      {
        id: 'outcome',
        label: $localize`Outcome`,
        value: (row) => this.wording.outcome(this.batch(), row.outcome).label,
        sortBy: 'OUTCOME',
      },
      { id: 'reason', label: $localize`Reason`, value: (row) => this.reasonText(row) },
      { id: 'changes', label: $localize`Fields`, value: (row) => this.changesText(row) },
    ];
    if (this.batch().detailsExpired) {
      return columns.filter(({ id }) => id === 'line' || id === 'outcome');
    }
    // These rows change no field, and their reasons can use the room.
    const isIdle = ['failed', 'skipped', 'unchanged'].includes(this.rows.filters()['show'] ?? '');
    return isIdle ? columns.filter(({ id }) => id !== 'changes') : columns;
  });

  /** Where there is no other reason, the server repeats the problems as one. */
  protected ownReason({ reason, problems }: BatchRow): string {
    return problems.some(({ message }) => reason.includes(message)) ? '' : reason;
  }

  protected changesOf({ changes }: BatchRow): BatchRow['changes'] {
    const inLibraryTime = (instant: string): string => {
      const { day, time } = this.dates.local(instant);
      return `${day} ${time}`;
    };
    const withDays = (text: string | null): string | null =>
      text &&
      text
        .replace(/^[\d-]+T[\d:.]+Z$/, inLibraryTime)
        .replace(/\b\d{4}-\d\d-\d\d\b/g, (day) => this.dates.day(day));
    return changes.map((change) =>
      this.subject().dayFields.test(change.field)
        ? { ...change, before: withDays(change.before), after: withDays(change.after) }
        : change,
    );
  }

  protected canTick({ outcome, isUnticked }: BatchRow): boolean {
    return (
      this.batch().state === 'PREVIEWED' &&
      (isUnticked || ['CREATED', 'UPDATED', 'DELETED'].includes(outcome))
    );
  }

  protected tickLabelOf({ label }: BatchRow): string {
    return $localize`Include ${label}`;
  }

  protected async tick({ position }: BatchRow, box: HTMLInputElement): Promise<void> {
    const isTicked = box.checked;
    if (!(await this.actions.setTicked(this.batch().id, position, isTicked)))
      box.checked = !isTicked;
  }

  protected linkOf(row: BatchRow): string | null {
    const { page } = this.subject();
    const isOpen = page && this.session.may(page.permission);
    return isOpen && row.subjectId && exists(row, this.batch())
      ? `${page.path}/${row.subjectId}`
      : null;
  }

  private reasonText(row: BatchRow): string {
    const problems = row.problems.map(({ column, message }) =>
      column ? `${column}: ${message}` : message,
    );
    return [this.ownReason(row), ...problems].join(' ').trim();
  }

  private changesText({ changes, outcome }: BatchRow): string {
    const texts = changes.map(({ label, before, after }) =>
      outcome === 'UPDATED'
        ? `${label}: ${before ?? ''} → ${after ?? ''}`
        : `${label}: ${after ?? before}`,
    );
    return texts.join('; ');
  }
}

/** A row keeps its subject's id after a deletion, so that an undo can bring it back. */
function exists({ outcome }: BatchRow, batch: Batch): boolean {
  if (batch.subjectType === 'photo') return true;
  const isInForce = isWritten(batch) && !batch.undoneBy;
  if (outcome === 'CREATED') return isInForce;
  if (outcome === 'DELETED') return !isWritten(batch);
  // An undo finds nothing to change in a subject that is already gone.
  return !(outcome === 'UNCHANGED' && batch.undoOf);
}
