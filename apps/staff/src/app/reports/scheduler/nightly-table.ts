import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  Dialogs,
  listState,
  type RowAction,
  type RowOf,
  type Tone,
  keepFresh,
} from '@carrel/web';
import {
  NightlyJobListDocument,
  type NightlyJobListQuery,
  NightlyJobRunDocument,
} from './generated/scheduler';
import { OUTCOMES } from './task-words';

type Job = RowOf<NightlyJobListQuery>;

function statusOf({ isRunning, lastRunAt, changed }: Job): { label: string; tone: Tone } {
  if (isRunning) return { label: OUTCOMES.RUNNING, tone: 'info' };
  if (!lastRunAt) return { label: $localize`Not yet run`, tone: 'neutral' };
  return changed === null
    ? { label: OUTCOMES.FAILED, tone: 'bad' }
    : { label: OUTCOMES.DONE, tone: 'good' };
}

@Component({
  selector: 'staff-nightly-table',
  imports: [Cell, Chip, DataTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <p class="muted" i18n>
      These run in this order soon after midnight, or when Carrel next starts. Running one again
      does only what is still to do today.
    </p>
    <ui-data-table
      i18n-label
      label="Nightly jobs"
      [searchLabel]="null"
      [list]="jobs"
      [columns]="columns"
      [rowKey]="keyOf"
      [rowActions]="rowActions"
    >
      <ng-template uiCell="outcome" [of]="jobs" let-job>
        <ui-chip [tone]="statusOf(job).tone">{{ statusOf(job).label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class NightlyTable {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly statusOf = statusOf;
  protected readonly jobs = listState(NightlyJobListDocument, { id: 'nightly-jobs' });
  protected readonly keyOf = ({ name }: Job): string => name;
  protected readonly columns: Column<Job>[] = [
    { id: 'name', label: $localize`Job`, value: (it) => it.label },
    { id: 'last', label: $localize`Last run`, value: (it) => it.lastRunAt, format: 'dateTime' },
    { id: 'outcome', label: $localize`Outcome`, value: (it) => statusOf(it).label },
    { id: 'changed', label: $localize`How many`, value: (it) => it.changed, format: 'number' },
  ];
  protected readonly rowActions: RowAction<Job>[] = [
    { label: $localize`Run now`, icon: 'send', run: (it) => this.runNow(it) },
  ];

  constructor() {
    keepFresh(this.jobs, () => this.jobs.data()?.nodes.some(({ isRunning }) => isRunning) ?? false);
  }

  private runNow({ name, label }: Job): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Run "${label}" now?`,
      message: $localize`It does only what is still to do today. Nobody is charged twice, or sent the same notice twice.`,
      action: $localize`Run now`,
      run: () => this.api.mutate(NightlyJobRunDocument, { name }),
    });
  }
}
