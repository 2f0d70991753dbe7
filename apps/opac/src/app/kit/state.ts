import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Loadable } from '@carrel/web/start';

/** The loading, failed and empty states of a query. Its content shows once there is an answer. */
@Component({
  selector: 'opac-state',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.aria-busy]': 'of().isLoading()' },
  template: `
    @if (of().failure(); as failure) {
      <p class="message bad" role="alert">
        {{ failure.message }}
        <button class="button small" type="button" (click)="of().reload()" i18n>Try again</button>
      </p>
    }
    @if (of().data() === undefined) {
      @if (of().isLoading()) {
        <p class="empty loading" role="status" i18n>Loading…</p>
      }
    } @else if (empty()) {
      <p class="empty" role="status">{{ empty() }}</p>
    } @else {
      <ng-content />
    }
  `,
})
export class State {
  readonly of = input.required<Loadable>();
  /** What to say in place of the content, when there is nothing to show. */
  readonly empty = input<string | false | null>();
}
