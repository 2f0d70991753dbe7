import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  output,
} from '@angular/core';
import { Router } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  DayTimePipe,
  Dialogs,
  listState,
  type RowAction,
  type RowOf,
  Toasts,
  keepFresh,
} from '@carrel/web';
import {
  ScheduledTaskDeleteDocument,
  ScheduledTaskListDocument,
  type ScheduledTaskListQuery,
  ScheduledTaskRunDocument,
  ScheduledTaskSetPausedDocument,
} from './generated/scheduler';
import { KINDS, scheduleInWords, statusOf } from './task-words';

type Task = RowOf<ScheduledTaskListQuery>;

@Component({
  selector: 'staff-task-table',
  imports: [Cell, Chip, DataTable, DayTimePipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Tasks"
      i18n-searchLabel
      searchLabel="Name or address"
      i18n-emptyText
      emptyText="Nothing is scheduled yet."
      [list]="tasks"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    >
      <ng-template uiCell="next" [of]="tasks" let-task>
        @if (task.nextRunAt) {
          {{ task.nextRunAt | dayTime }}
        } @else if (task.isPaused) {
          <ui-chip tone="warn" i18n>Paused</ui-chip>
        } @else {
          <ui-chip i18n>Finished</ui-chip>
        }
      </ng-template>
      <ng-template uiCell="last" [of]="tasks" let-task>
        @if (task.lastRun; as run) {
          <ui-chip [tone]="statusOf(run).tone">{{ statusOf(run).label }}</ui-chip>
          {{ run.startedAt | dayTime }}
          <div class="muted">{{ run.detail }}</div>
        }
      </ng-template>
    </ui-data-table>
  `,
})
export class TaskTable {
  /** The runs that were under way have ended. */
  readonly settled = output();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);

  protected readonly statusOf = statusOf;
  protected readonly tasks = listState(ScheduledTaskListDocument, {
    id: 'tasks',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Task): string => `/scheduler/${id}`;
  protected readonly columns: Column<Task>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'kind', label: $localize`Kind`, value: (it) => KINDS[it.kind] },
    { id: 'when', label: $localize`When`, value: scheduleInWords },
    {
      id: 'next',
      label: $localize`Next run`,
      value: (it) => it.nextRunAt,
      format: 'dateTime',
      sortBy: 'NEXT_RUN_AT',
    },
    {
      id: 'last',
      label: $localize`Last run`,
      value: (it) => it.lastRun && statusOf(it.lastRun).label,
    },
    { id: 'recipients', label: $localize`Mail to`, value: (it) => it.recipients.join(', ') },
    { id: 'owner', label: $localize`Runs as`, value: (it) => it.ownerName, isHidden: true },
  ];
  protected readonly rowActions: RowAction<Task>[] = [
    { label: $localize`Run now`, icon: 'send', run: (it) => this.runNow(it) },
    {
      label: $localize`Pause`,
      icon: 'block',
      when: (it) => !!it.nextRunAt,
      run: (it) => this.setPaused(it, true),
    },
    {
      label: $localize`Resume`,
      icon: 'schedule',
      when: (it) => it.isPaused,
      run: (it) => this.setPaused(it, false),
    },
    {
      label: $localize`Past runs`,
      icon: 'history',
      run: ({ id }) => this.router.navigate([], { queryParams: { show: 'runs', 'runs.task': id } }),
    },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.delete(it) },
  ];

  constructor() {
    const isRunning = computed(
      () => this.tasks.data()?.nodes.some(({ lastRun }) => lastRun?.outcome === 'RUNNING') ?? false,
    );
    keepFresh(this.tasks, isRunning);
    let wasRunning = false;
    effect(() => {
      if (wasRunning && !isRunning()) this.settled.emit();
      wasRunning = isRunning();
    });
  }

  private runNow({ id, name, kind, recipients }: Task): Promise<boolean> {
    const effects = {
      REPORT: $localize`The result goes to ${recipients.join(', ')}.`,
      PATRON_IMPORT: $localize`The newest file is imported, unless it is unchanged.`,
      BACKUP: $localize`A backup is taken while work goes on.`,
    };
    return this.dialogs.confirm({
      title: $localize`Run ${name} now?`,
      message: $localize`${effects[kind]} The schedule stays as it is.`,
      action: $localize`Run now`,
      run: () => this.api.mutate(ScheduledTaskRunDocument, { id }),
    });
  }

  private async setPaused({ id }: Task, isPaused: boolean): Promise<void> {
    const outcome = await this.api.mutate(ScheduledTaskSetPausedDocument, { id, isPaused });
    this.toasts.report(outcome, isPaused ? $localize`Paused.` : $localize`Resumed.`);
  }

  private delete({ id, name }: Task): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`The task and its list of past runs are deleted, and a result that it has yet to mail is not sent.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(ScheduledTaskDeleteDocument, { id }),
    });
  }
}
