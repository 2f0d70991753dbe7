import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { Icon } from '../page/icon';
import type { ListState } from './list-state';
import { PAGE_SIZES } from './table-layouts';

@Component({
  selector: 'ui-pager',
  imports: [DecimalPipe, Icon, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <span role="status">
      @if (list().data()?.isCounting) {
        <ng-container i18n>
          {{ firstRow() | number }}–{{ lastRow() | number }} of more than {{ total() - 1 | number }}
        </ng-container>
      } @else {
        <ng-container i18n>
          {{ firstRow() | number }}–{{ lastRow() | number }} of {{ total() | number }}
        </ng-container>
      }
    </span>
    @if (total() > sizes()[0]) {
      <label class="row">
        <ng-container i18n>Rows per page</ng-container>
        <select #size class="compact" (change)="pageSizeChange.emit(+size.value)">
          @for (option of sizes(); track option) {
            <option [selected]="option === list().pageSize()">{{ option }}</option>
          }
        </select>
      </label>
    }
    @if (lastPage() > 1) {
      <div>
        @for (step of steps(); track step.icon) {
          <button
            matIconButton
            type="button"
            disabledInteractive
            [attr.aria-label]="step.label"
            [disabled]="step.page === list().page()"
            (click)="list().set({ page: '' + step.page })"
          >
            <ui-icon [name]="step.icon" />
          </button>
        }
      </div>
    }
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 4px 16px;
      min-height: 36px;
      padding: 6px 16px;
      border-top: 1px solid var(--line);
      font-size: 0.8125rem;
      color: var(--muted);
    }
    span {
      flex: 1 0 auto;
    }
    div {
      display: flex;
    }
  `,
})
export class Pager {
  readonly list = input.required<ListState<unknown>>();
  readonly pageSizeChange = output<number>();

  protected readonly total = computed(() => this.list().data()?.totalCount ?? 0);
  protected readonly lastPage = computed(() => Math.ceil(this.total() / this.list().pageSize()));
  protected readonly firstRow = computed(
    () => (this.list().page() - 1) * this.list().pageSize() + 1,
  );
  protected readonly lastRow = computed(() =>
    Math.min(this.list().page() * this.list().pageSize(), this.total()),
  );
  protected readonly sizes = computed(() =>
    [...new Set([...PAGE_SIZES, this.list().pageSize()])].sort((a, b) => a - b),
  );
  protected readonly steps = computed(() => {
    const [page, last] = [this.list().page(), this.lastPage()];
    return [
      { icon: 'firstPage', label: $localize`First page`, page: 1 },
      { icon: 'chevronLeft', label: $localize`Previous page`, page: Math.max(page - 1, 1) },
      { icon: 'chevronRight', label: $localize`Next page`, page: Math.min(page + 1, last) },
      { icon: 'lastPage', label: $localize`Last page`, page: last },
    ] as const;
  });
}
