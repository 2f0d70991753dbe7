import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';

/** The number in a `page` query parameter, from 1. */
export function pageNumber(text: string | undefined): number {
  return /^[1-9]\d{0,5}$/.test(text ?? '') ? Number(text) : 1;
}

/** Links to the pages before and after, through the `page` query parameter. */
@Component({
  selector: 'opac-pager',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (last() > 1 || page() > 1) {
      <nav class="pager" aria-label="Pages" i18n-aria-label>
        @if (page() > 1) {
          <a
            class="button"
            rel="prev"
            [routerLink]="[]"
            [queryParams]="{ page: previous() }"
            queryParamsHandling="merge"
            i18n
            >Previous</a
          >
        }
        @if (hasMore()) {
          <span class="muted" i18n>Page {{ page() }}</span>
        } @else if (page() <= last()) {
          <span class="muted" i18n>Page {{ page() }} of {{ last() }}</span>
        }
        @if (page() < last()) {
          <a
            class="button"
            rel="next"
            [routerLink]="[]"
            [queryParams]="{ page: page() + 1 }"
            queryParamsHandling="merge"
            i18n
            >Next</a
          >
        }
      </nav>
    }
  `,
})
export class Pager {
  readonly page = input.required<number>();
  readonly size = input.required<number>();
  readonly total = input.required<number>();
  /** True when `total` is only as far as was counted. */
  readonly hasMore = input(false);

  protected readonly last = computed(() => Math.max(1, Math.ceil(this.total() / this.size())));
  protected readonly previous = computed(() => Math.min(this.page() - 1, this.last()));
}
