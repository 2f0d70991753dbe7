import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  Injector,
  input,
  signal,
  viewChild,
  ViewEncapsulation,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  type Column,
  Dates,
  type Failure,
  Icon,
  type ListState,
  Session,
  Toasts,
} from '@carrel/web';

const ROWS_PER_REQUEST = 500;

/** Prints every page of a list, without the console around it. */
@Component({
  selector: 'staff-print-list',
  imports: [Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  // Its styles hide the rest of the document.
  encapsulation: ViewEncapsulation.None,
  template: `
    <button matButton="outlined" [disabled]="!list().data()?.totalCount" (click)="print()">
      <ui-icon name="print" /> <ng-container i18n>Print</ng-container>
    </button>
    <div #sheet class="print-sheet">
      @if (rows().length > 0) {
        <h2>
          {{ heading() }} · {{ session.viewer()?.library?.name }} · {{ dates.day(dates.today()) }}
        </h2>
        <table>
          <thead>
            <tr>
              @for (column of columns(); track column.id) {
                <th scope="col">{{ column.label }}</th>
              }
            </tr>
          </thead>
          <tbody>
            @for (row of rows(); track $index) {
              <tr>
                @for (column of columns(); track column.id) {
                  <td>{{ column.value(row) }}</td>
                }
              </tr>
            }
          </tbody>
        </table>
      }
    </div>
  `,
  styles: `
    .print-sheet {
      display: none;
      color: #000;
      font-size: 10pt;
    }
    .print-sheet table {
      width: 100%;
      margin-top: 8pt;
      border-collapse: collapse;
    }
    .print-sheet :is(th, td) {
      padding: 4pt;
      border-bottom: 0.5pt solid #777;
      text-align: start;
      break-inside: avoid;
    }
    @media print {
      html:has(body > .print-sheet) {
        color-scheme: light !important;
        --page: #fff;
      }
      body:has(> .print-sheet) > * {
        display: none;
      }
      html body > div.print-sheet {
        display: block;
      }
    }
  `,
})
export class PrintList<Row> {
  readonly heading = input.required<string>();
  readonly list = input.required<ListState<Row>>();
  readonly columns = input.required<Column<Row>[]>();

  private readonly toasts = inject(Toasts);
  private readonly injector = inject(Injector);
  private readonly sheet = viewChild.required<ElementRef<HTMLElement>>('sheet');

  protected readonly session = inject(Session);
  protected readonly dates = inject(Dates);
  protected readonly rows = signal<Row[]>([]);

  protected async print(): Promise<void> {
    try {
      this.rows.set(await this.allRows());
    } catch (failure) {
      return this.toasts.failed((failure as Failure).message);
    }
    afterNextRender(
      () => {
        const copy = document.body.appendChild(
          this.sheet().nativeElement.cloneNode(true) as Element,
        );
        this.rows.set([]);
        addEventListener('afterprint', () => copy.remove(), { once: true });
        window.print();
      },
      { injector: this.injector },
    );
  }

  private async allRows(): Promise<Row[]> {
    const read = this.list().reader();
    const rows: Row[] = [];
    for (;;) {
      const { nodes } = await read(rows.length, ROWS_PER_REQUEST);
      rows.push(...nodes);
      if (nodes.length < ROWS_PER_REQUEST) return rows;
    }
  }
}
