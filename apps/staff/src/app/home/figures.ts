import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Icon, type IconName } from '@carrel/web';

export interface Figure {
  key: string;
  label: string;
  icon: IconName;
  tone: string;
  link: string;
  filter?: Record<string, string>;
}

/** A row of counts, each of which leads to its list. One without a count is left out. */
@Component({
  selector: 'staff-figures',
  imports: [DecimalPipe, Icon, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div>
      @for (figure of figures(); track figure.key) {
        @if (counts()?.[figure.key]; as count) {
          <a class="card" [routerLink]="figure.link" [queryParams]="figure.filter">
            <strong>{{ count.totalCount | number }}</strong>
            <ui-icon [class]="figure.tone" [name]="figure.icon" />
            <span class="muted">{{ figure.label }}</span>
          </a>
        }
      }
    </div>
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
export class Figures {
  readonly figures = input.required<readonly Figure[]>();
  readonly counts = input.required<Partial<Record<string, { totalCount: number }>> | undefined>();
}
