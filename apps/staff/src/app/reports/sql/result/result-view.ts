import { DecimalPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { RouterLink } from '@angular/router';
import {
  Cell,
  type Column,
  DataTable,
  Dates,
  DayTimePipe,
  Icon,
  listState,
  Session,
} from '@carrel/web';
import { CollectButtons } from '../../../content/community/lists/collect-buttons';
import { SendPatrons } from '../../../patrons/choosing/send-patrons';
import { profileMenu } from '../../profiles/profile-menu';
import { type CellPart, partsOf, type ResultRow } from './cell-parts';
import { type ReportResultFieldsFragment, ReportRowsDocument } from './generated/result';
import { ResultChart } from './result-chart';
import { SendCatalog } from './send-catalog';

/** A result's rows, with its chart, its downloads and the bulk tools that take it. */
@Component({
  selector: 'staff-result-view',
  imports: [
    Cell,
    CollectButtons,
    DataTable,
    DayTimePipe,
    DecimalPipe,
    Icon,
    MatButton,
    MatMenuModule,
    ResultChart,
    RouterLink,
    SendCatalog,
    SendPatrons,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './result-view.html',
  host: { class: 'stack' },
  styles: `
    .cell {
      white-space: pre-line;
    }
  `,
})
export class ResultView {
  readonly of = input.required<ReportResultFieldsFragment>();

  protected readonly whyEmpty = computed(() =>
    this.of().answers.includes('')
      ? $localize`The report found nothing, perhaps because a question was left empty.`
      : $localize`The report found nothing.`,
  );

  private readonly dates = inject(Dates);

  protected readonly mayExtend = inject(Session).may('tools.batch_extend_due_dates');
  protected readonly itemProfiles = profileMenu('LOST_ITEMS');
  protected readonly showsChart = signal(false);
  protected readonly rows = listState(ReportRowsDocument, {
    id: 'report-result',
    urlPrefix: '',
    variables: () => ({ resultId: this.of().id }),
  });
  protected readonly columns = computed(() =>
    this.of().columns.map(({ name, kind }, index): Column<ResultRow> => ({
      // By name too, so that hiding a column of one report does not hide another's.
      id: `${index}.${name.replace(/\W/g, '').slice(0, 50)}`,
      label: name,
      value: ({ cells }) => cells[index],
      format: kind === 'NUMBER' ? 'number' : undefined,
      sortBy: String(index),
    })),
  );
  protected readonly hasFigures = computed(() =>
    this.of().columns.some(({ kind, role }) => kind === 'NUMBER' && !role),
  );
  protected readonly patrons = computed(() => ({
    label: $localize`The patrons of the report ${this.of().name}`,
    selection: { reportResultId: this.of().id },
  }));

  private readonly resultId = computed(() => this.of().id);
  private readonly recordColumn = computed(() =>
    this.of().columns.findIndex(({ role }) => role === 'RECORD_ID'),
  );
  /** Only a result that names records has check boxes. A new result starts with none ticked. */
  protected readonly selected = linkedSignal({
    source: this.resultId,
    computation: (): ResultRow[] | undefined => (this.recordColumn() < 0 ? undefined : []),
  });
  protected readonly records = computed(() => {
    const cells = this.selected()?.map((row) => row.cells[this.recordColumn()] ?? '');
    return [...new Set(cells)].filter((id) => /^\d+$/.test(id)).map((id) => ({ id }));
  });

  protected has(...roles: string[]): boolean {
    return this.of().columns.some(({ role }) => roles.includes(role ?? ''));
  }

  protected partsOf(row: ResultRow, index: number): CellPart[] {
    return partsOf(row, index, this.of().columns[index], this.dates);
  }
}
