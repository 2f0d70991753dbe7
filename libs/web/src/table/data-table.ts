import { formatNumber, NgTemplateOutlet, PercentPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChildren,
  effect,
  type ElementRef,
  inject,
  input,
  LOCALE_ID,
  model,
  signal,
  type TemplateRef,
  untracked,
  viewChild,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatProgressBar } from '@angular/material/progress-bar';
import { Router, RouterLink } from '@angular/router';
import { Dates } from '../dates/dates';
import { Icon } from '../page/icon';
import { PageState } from '../page/page-state';
import { Cell, type Column, type RowAction } from './column';
import { ColumnMenu } from './column-menu';
import { CSV_ROW_LIMIT, CsvExport } from './csv-export';
import { ListSearch } from './list-search';
import { type ListState, sortText } from './list-state';
import { Pager } from './pager';
import { TableLayouts } from './table-layouts';

/**
 * The one table. Inside it go filters, `uiCell` templates, and buttons marked `bulkAction`.
 * Binding `[(selection)]` gives its rows check boxes.
 */
@Component({
  selector: 'ui-data-table',
  imports: [
    ColumnMenu,
    Icon,
    ListSearch,
    MatButton,
    MatCheckbox,
    MatIconButton,
    MatProgressBar,
    NgTemplateOutlet,
    Pager,
    PageState,
    PercentPipe,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card' },
  templateUrl: './data-table.html',
  styleUrl: './data-table.scss',
})
export class DataTable<Row> {
  readonly list = input.required<ListState<Row>>();
  readonly columns = input.required<Column<Row>[]>();
  /** The table's name, for screen readers. */
  readonly label = input.required<string>();
  /** Null leaves the search box out. */
  readonly searchLabel = input<string | null>($localize`Search`);
  readonly emptyText = input($localize`There is nothing here yet.`);
  readonly rowLink = input<(row: Row) => string | null>();
  readonly rowActions = input<RowAction<Row>[]>([]);
  /** What tells rows apart. Their `id`, else their first column, unless given. */
  readonly rowKey = input(
    (row: Row): unknown => (row as { id?: unknown }).id ?? this.columns()[0].value(row),
  );
  /** The chosen rows. They stay chosen from page to page, until the search or a filter changes. */
  readonly selection = model<Row[]>();

  private readonly dates = inject(Dates);
  private readonly layouts = inject(TableLayouts);
  private readonly csv = inject(CsvExport);
  private readonly router = inject(Router);
  private readonly locale = inject(LOCALE_ID);
  /** The keys of the rows on which an action is under way. */
  private readonly busyRows = new Set<unknown>();
  private readonly cells = contentChildren(Cell);
  private readonly scroller = viewChild<ElementRef<HTMLElement>>('scroller');

  protected readonly csvHint = $localize`Download the whole list, up to ${formatNumber(CSV_ROW_LIMIT, this.locale)} rows`;
  /** How much of the CSV file is ready, while one is being made. */
  protected readonly csvProgress = signal<number | null>(null);
  protected readonly rows = computed(() => this.list().data()?.nodes ?? []);
  protected readonly layout = computed(() => {
    const { id: tableId, pageSize } = this.list();
    const standard = this.columns().flatMap(({ id, isHidden }) => (isHidden ? [id] : []));
    const hiddenColumns = this.layouts.of(tableId)?.hiddenColumns ?? standard;
    return { tableId, hiddenColumns, pageSize: pageSize() };
  });
  protected readonly shown = computed(() =>
    this.columns().filter(({ id }, at) => at === 0 || !this.layout().hiddenColumns.includes(id)),
  );
  /** Those that any row on the page has. Each keeps its place in every row. */
  protected readonly offeredActions = computed(() =>
    this.rowActions().filter((action) => this.rows().some((row) => action.when?.(row) ?? true)),
  );
  private readonly criteria = computed(() =>
    JSON.stringify([this.list().search(), this.list().filters()]),
  );
  protected readonly isNarrowed = computed(
    () => this.list().search() !== '' || Object.keys(this.list().filters()).length > 0,
  );
  protected readonly nothingToShow = computed(() => {
    if (this.list().data()?.totalCount !== 0) return null;
    return this.isNarrowed() ? $localize`Nothing matches.` : this.emptyText();
  });
  protected readonly chosenKeys = computed(() => new Set(this.selection()?.map(this.rowKey())));
  protected readonly chosenOnPage = computed(
    () => this.rows().filter((row) => this.chosenKeys().has(this.rowKey()(row))).length,
  );

  constructor() {
    effect(() => {
      this.criteria();
      untracked(() => this.selection()?.length && this.selection.set([]));
    });
    effect(() => {
      this.list().page();
      this.criteria();
      this.scroller()?.nativeElement.scrollTo({ top: 0 });
    });
  }

  protected text(column: Column<Row>, row: Row): string {
    const value = column.value(row) ?? '';
    if (typeof value === 'boolean') return value ? $localize`Yes` : $localize`No`;
    if (typeof value === 'number') return formatNumber(value, this.locale);
    if (column.format === 'date') return this.dates.day(value);
    return column.format === 'dateTime' ? this.dates.dayTime(value) : value;
  }

  protected templateOf({ id }: Column<Row>): TemplateRef<unknown> | undefined {
    return this.cells().find((cell) => cell.uiCell() === id)?.template;
  }

  protected orderOf({ sortBy }: Column<Row>): 'ascending' | 'descending' | null {
    const sort = this.list().sort();
    if (!sort || sort.field !== sortBy) return null;
    return sort.direction === 'ASC' ? 'ascending' : 'descending';
  }

  protected sortBy(column: Column<Row>): void {
    const direction = this.orderOf(column) === 'ascending' ? 'DESC' : 'ASC';
    this.list().set({ sort: sortText({ field: column.sortBy ?? '', direction }) });
  }

  protected setPageSize(pageSize: number): void {
    this.layouts.save({ ...this.layout(), pageSize });
    this.list().set({});
  }

  protected clearCriteria(): void {
    const names = ['q', ...Object.keys(this.list().filters())];
    this.list().set(Object.fromEntries(names.map((name) => [name, null])));
  }

  protected choose(rows: Row[], isChosen: boolean): void {
    const keys = new Set(rows.map(this.rowKey()));
    const others = this.selection()?.filter((row) => !keys.has(this.rowKey()(row))) ?? [];
    this.selection.set(isChosen ? [...others, ...rows] : others);
  }

  /** A double click acts once, though by its second half another row may be under the pointer. */
  protected async act(action: RowAction<Row>, row: Row, { detail }: MouseEvent): Promise<void> {
    const key = this.rowKey()(row);
    if (detail > 1 || this.busyRows.has(key)) return;
    this.busyRows.add(key);
    try {
      await action.run(row);
    } finally {
      this.busyRows.delete(key);
    }
  }

  /** The whole row is a target for the mouse. The keyboard has the link in its first cell. */
  protected follow(link: string | null | undefined, { target }: Event): void {
    const isOnControl = (target as Element).closest('a, button, mat-checkbox, .actions');
    if (link && !isOnControl && getSelection()?.isCollapsed) void this.router.navigateByUrl(link);
  }

  protected async saveCsv(): Promise<void> {
    if (this.csvProgress() !== null) return;
    this.csvProgress.set(0);
    await this.csv.save(this.list(), this.shown(), (share) => this.csvProgress.set(share));
    this.csvProgress.set(null);
  }
}
