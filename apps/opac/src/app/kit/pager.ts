import { ChangeDetectionStrategy, Component, computed, effect, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';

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
    @if (last() > 1) {
      <nav class="pager" aria-label="Pages" i18n-aria-label>
        @if (page() > 1) {
          <a
            class="button"
            rel="prev"
            [routerLink]="[]"
            [queryParams]="{ page: page() - 1 }"
            queryParamsHandling="merge"
            i18n
            >Previous</a
          >
        }
        @if (hasMore()) {
          <span class="muted" i18n>Page {{ page() }}</span>
        } @else {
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
  /** It is 0 until it is known. */
  readonly total = input.required<number>();
  /** True when `total` is only as far as was counted. */
  readonly hasMore = input(false);
  /** The total may still be that of the list before. */
  readonly isLoading = input(false);

  protected readonly last = computed(() => Math.max(1, Math.ceil(this.total() / this.size())));

  constructor() {
    const router = inject(Router);
    // An old link, or the removal of a page's only row, leaves the reader past the end.
    effect(() => {
      if (this.isLoading() || this.total() === 0 || this.page() <= this.last()) return;
      void router.navigate([], {
        queryParams: { page: this.last() > 1 ? this.last() : null },
        queryParamsHandling: 'merge',
        replaceUrl: true,
      });
    });
  }
}
