import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  ListFilter,
  listState,
  type RowOf,
  keepFresh,
} from '@carrel/web';
import { TaskRunListDocument, type TaskRunListQuery } from './generated/scheduler';
import { OUTCOMES, statusOf } from './task-words';

type Run = RowOf<TaskRunListQuery>;

@Component({
  selector: 'staff-run-table',
  imports: [Cell, Chip, DataTable, ListFilter, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Past runs"
      i18n-emptyText
      emptyText="No task has run yet."
      [list]="runs"
      [columns]="columns"
    >
      <ui-list-filter
        name="outcome"
        i18n-label
        label="Outcome"
        [list]="runs"
        [choices]="outcomes"
      />
      <ng-template uiCell="outcome" [of]="runs" let-run>
        <ui-chip [tone]="statusOf(run).tone">{{ statusOf(run).label }}</ui-chip>
      </ng-template>
      <ng-template uiCell="detail" [of]="runs" let-run>
        {{ run.detail }}
        @if (run.resultId) {
          <a
            [routerLink]="['/reports', run.task.reportId]"
            [queryParams]="{ result: run.resultId }"
            i18n
            >Result</a
          >
        }
        @if (run.batch; as batch) {
          <a [routerLink]="['/batches', batch.id]" i18n>Batch {{ batch.id }}</a>
        }
      </ng-template>
    </ui-data-table>
  `,
})
export class RunTable {
  protected readonly statusOf = statusOf;
  protected readonly outcomes = choicesOf(OUTCOMES);
  protected readonly runs = listState(TaskRunListDocument, {
    id: 'runs',
    sort: { field: 'STARTED_AT', direction: 'DESC' },
    filters: ['task', 'outcome'],
    variables: ({ task, outcome }) => ({
      filter: {
        taskId: task ? { eq: task } : undefined,
        outcome: outcome ? { eq: outcome as Run['outcome'] } : undefined,
      },
    }),
  });
  protected readonly columns: Column<Run>[] = [
    { id: 'task', label: $localize`Task`, value: (it) => it.task.name },
    {
      id: 'started',
      label: $localize`Started`,
      value: (it) => it.startedAt,
      format: 'dateTime',
      sortBy: 'STARTED_AT',
    },
    {
      id: 'by',
      label: $localize`How`,
      value: (it) => (it.isByHand ? $localize`By hand` : $localize`On schedule`),
    },
    { id: 'outcome', label: $localize`Outcome`, value: (it) => statusOf(it).label },
    { id: 'detail', label: $localize`Details`, value: (it) => it.detail },
  ];

  constructor() {
    keepFresh(
      this.runs,
      () => this.runs.data()?.nodes.some(({ outcome }) => outcome === 'RUNNING') ?? false,
    );
  }
}
