import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import type { OpacSearchQuery } from './generated/search';
import { FACETS } from './search-address';

const FEW = 5;

@Component({
  selector: 'opac-facets',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @for (facet of facets; track facet.name) {
      @let values = of()[facet.name];
      @let isWhole = opened().includes(facet.name) || values.length <= few + 1;
      @if (values.length > 0 && !chosen()[facet.name]) {
        <div role="group" [attr.aria-label]="facet.label">
          <h2>{{ facet.label }}</h2>
          @for (each of isWhole ? values : values.slice(0, few); track each.value) {
            <a
              [routerLink]="[]"
              [queryParams]="choosing(facet.name, each.value)"
              queryParamsHandling="merge"
            >
              {{ each.label }}
              <span class="muted">{{ each.count }}{{ of().isComplete ? '' : '+' }}</span>
            </a>
          }
          @if (!isWhole) {
            <button class="button plain small" type="button" (click)="open(facet.name)" i18n>
              Show more
            </button>
          }
        </div>
      }
    }
  `,
  styles: `
    h2 {
      margin-bottom: 4px;
      color: var(--muted);
      font: 600 0.75rem var(--sans);
      letter-spacing: 0.06em;
      text-transform: uppercase;
    }
    a {
      display: flex;
      justify-content: space-between;
      gap: 12px;
      margin-inline: -8px;
      padding: 6px 8px;
      border-radius: 8px;
      color: inherit;
      font-size: 0.9375rem;
      text-decoration: none;
    }
    a:hover {
      background: var(--tint);
    }
    button {
      margin-inline-start: -12px;
    }
  `,
})
export class Facets {
  readonly of = input.required<OpacSearchQuery['titleSearch']['facets']>();
  readonly chosen = input.required<Params>();

  protected readonly facets = FACETS;
  protected readonly few = FEW;
  protected readonly opened = signal<string[]>([]);

  protected choosing(name: string, value: string): Params {
    return { [name]: value, page: null };
  }

  protected open(name: string): void {
    this.opened.update((names) => [...names, name]);
  }
}
