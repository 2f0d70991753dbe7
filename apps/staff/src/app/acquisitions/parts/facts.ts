import { ChangeDetectionStrategy, Component, input } from '@angular/core';

export type Fact = [label: string, value: string | null | undefined];

/** The summary at the top of a page. A fact without a value is left out. */
@Component({
  selector: 'staff-facts',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card" i18n-aria-label aria-label="Summary">
      <dl>
        @for (fact of of(); track fact[0]) {
          @if (fact[1]) {
            <div>
              <dt>{{ fact[0] }}</dt>
              <dd dir="auto">{{ fact[1] }}</dd>
            </div>
          }
        }
      </dl>
    </section>
  `,
  styles: `
    dl {
      display: flex;
      flex-wrap: wrap;
      gap: 12px clamp(24px, 4vw, 56px);
    }
    dt {
      color: var(--muted);
      font-size: 0.78125rem;
    }
    dd {
      font-weight: 550;
      overflow-wrap: anywhere;
      white-space: pre-line;
    }
  `,
})
export class Facts {
  readonly of = input.required<Fact[]>();
}
