import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { TitleCardFragment } from './generated/title-card';

const MOST_NAMED = 3;

/** One line on whether a title can be had, and where. */
@Component({
  selector: 'opac-availability',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (places('AVAILABLE'); as places) {
      <p class="dot good" i18n>Available at {{ places }}</p>
    } @else if (isOut()) {
      <p class="dot warn" i18n>All copies are in use</p>
    } @else if (places('NOT_FOR_LOAN'); as places) {
      <p class="dot" i18n>Not for loan, at {{ places }}</p>
    } @else {
      <p class="dot" i18n>No copies to borrow</p>
    }
  `,
})
export class Availability {
  readonly copies = input.required<Pick<TitleCardFragment['copies'][0], 'status' | 'library'>[]>();

  protected readonly isOut = computed(() =>
    this.copies().some(({ status }) => ['ON_LOAN', 'IN_TRANSIT', 'ON_HOLD_SHELF'].includes(status)),
  );

  protected places(wanted: string): string {
    const names = new Set(
      this.copies().flatMap(({ status, library }) => (status === wanted ? library.name : [])),
    );
    return names.size > MOST_NAMED ? $localize`${names.size} libraries` : [...names].join(', ');
  }
}
