import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { Loadable } from '../api/query';
import { Icon } from './icon';
import type { IconName } from './icons';
import { Notice } from './notice';

/** The loading, failed and empty states of a query. Its content shows once there is an answer. */
@Component({
  selector: 'ui-page-state',
  imports: [Icon, MatButton, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.aria-busy]': 'of().isLoading()' },
  template: `
    @if (of().failure(); as failure) {
      <ui-notice tone="bad" role="alert">
        {{ failure.message }}
        <button matButton type="button" (click)="of().reload()" i18n>Try again</button>
      </ui-notice>
    }
    @if (of().data() === undefined) {
      @if (of().isLoading()) {
        <p class="state loading" role="status" i18n>Loading…</p>
      }
    } @else if (empty()) {
      <p class="state" role="status"><ui-icon [name]="emptyIcon()" />{{ empty() }}</p>
    } @else {
      <ng-content />
    }
  `,
  styles: `
    :host {
      display: block;
    }
    ui-notice {
      margin: var(--notice-margin, 0 0 16px);
    }
    .state {
      --icon-size: 32px;
      display: grid;
      justify-items: center;
      gap: 8px;
      padding: 40px 16px;
      color: var(--muted);
      text-align: center;
    }
    /* A quick answer should not be preceded by a flash. */
    .loading {
      animation: wait 300ms step-end;
    }
    @keyframes wait {
      from {
        color: transparent;
      }
    }
  `,
})
export class PageState {
  readonly of = input.required<Loadable>();
  /** What to say in place of the content, when there is nothing to show. */
  readonly empty = input<string | false | null>();
  readonly emptyIcon = input<IconName>('searchOff');
}
