import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink, RouterLinkActive } from '@angular/router';
import { Session } from '@carrel/web';
import { CIRCULATE, SEE_PATRONS } from '../permissions';
import { HOLD_VIEWS } from './hold-views';

const LINKS = [
  { path: 'pull', label: $localize`To pull`, needs: CIRCULATE },
  ...Object.entries(HOLD_VIEWS).map(([path, { label }]) => ({ path, label, needs: SEE_PATRONS })),
];

/** Leads from one list of holds to the others. Its content says what the present one is. */
@Component({
  selector: 'staff-hold-view-links',
  imports: [RouterLink, RouterLinkActive],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <nav class="row" i18n-aria-label aria-label="Lists of holds">
      @for (link of links(); track link.path) {
        <a
          routerLinkActive="tone-info"
          ariaCurrentWhenActive="page"
          [routerLink]="['/circulation/holds', link.path]"
          >{{ link.label }}</a
        >
      }
    </nav>
    <p class="muted"><ng-content /></p>
  `,
  styles: `
    a {
      padding: 5px 14px;
      border: 1px solid var(--line);
      border-radius: 16px;
      font-weight: 500;
      text-decoration: none;
    }
    a:not([aria-current]) {
      background: var(--card);
      color: inherit;
    }
    a:hover,
    a[aria-current] {
      border-color: var(--accent);
    }
    p {
      margin-block: 12px;
    }
  `,
})
export class HoldViewLinks {
  private readonly session = inject(Session);
  protected readonly links = computed(() => LINKS.filter(({ needs }) => this.session.may(needs)));
}
