import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dates, Icon, PageState, query } from '@carrel/web';
import { EXPIRY_LABELS, expiryRange } from '../patrons/list/expiry-filter';
import { PatronFiguresDocument } from './generated/home';

@Component({
  selector: 'staff-patron-figures',
  imports: [DecimalPipe, Icon, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-state [of]="counts">
      <div>
        @for (figure of figures; track figure.key) {
          <a class="card" routerLink="/patrons" [queryParams]="figure.filter">
            <strong>{{ counts.data()?.[figure.key]?.totalCount | number }}</strong>
            <ui-icon [class]="figure.tone" [name]="figure.icon" />
            <span class="muted">{{ figure.label }}</span>
          </a>
        }
      </div>
    </ui-page-state>
  `,
  styles: `
    :host {
      display: block;
    }
    div {
      display: grid;
      grid-template-columns: repeat(4, 1fr);
      gap: 12px;
    }
    a {
      display: grid;
      grid-template: auto 1fr / 1fr auto;
      align-items: start;
      color: inherit;
      text-decoration: none;
    }
    a:hover {
      border-color: var(--accent);
    }
    strong {
      font-size: 1.75rem;
      line-height: 2.25rem;
      letter-spacing: -0.02em;
    }
    span {
      grid-column: 1 / -1;
    }
    ui-icon {
      padding: 6px;
      border-radius: 8px;
    }
    @media (max-width: 719px) {
      div {
        grid-template-columns: 1fr 1fr;
      }
    }
  `,
})
export class PatronFigures {
  private readonly dates = inject(Dates);

  protected readonly counts = query(PatronFiguresDocument, () => ({
    expiring: { expiresOn: expiryRange('soon', this.dates.today()) },
    expired: { expiresOn: expiryRange('expired', this.dates.today()) },
  }));

  protected readonly figures = [
    { key: 'all', label: $localize`Patrons`, icon: 'group', tone: 'tone-info', filter: {} },
    {
      key: 'expiring',
      label: EXPIRY_LABELS.soon,
      icon: 'schedule',
      tone: 'tone-neutral',
      filter: { expiry: 'soon' },
    },
    {
      key: 'expired',
      label: EXPIRY_LABELS.expired,
      icon: 'eventBusy',
      tone: 'tone-warn',
      filter: { expiry: 'expired' },
    },
    {
      key: 'restricted',
      label: $localize`Restricted`,
      icon: 'block',
      tone: 'tone-bad',
      filter: { restricted: 'yes' },
    },
  ] as const;
}
