import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Dates, Session } from '@carrel/web/start';
import { Block } from '../content/block';
import type { OpacTitleQuery } from './generated/title';

type Copy = NonNullable<OpacTitleQuery['title']>['copies'][0];

/** A title's copies by library, with the patron's own library first. */
@Component({
  selector: 'opac-holdings',
  imports: [Block, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @for (group of groups(); track group.code) {
      <div class="card stack">
        <h3>
          <a routerLink="/libraries" [fragment]="group.code">{{ group.name }}</a>
        </h3>
        <ul class="rows">
          @for (copy of group.copies; track copy.id) {
            <li class="row spread">
              <div>
                <strong>{{ copy.callNumber }} {{ copy.enumeration }}</strong>
                <p class="muted small">{{ placeOf(copy) }}</p>
                @if (copy.publicNote) {
                  <p class="small">{{ copy.publicNote }}</p>
                }
                @if (copy.url) {
                  <a class="small" [href]="copy.url" rel="noopener" i18n>Open online</a>
                }
              </div>
              <span
                class="chip"
                [class.good]="copy.status === 'AVAILABLE'"
                [class.warn]="copy.status === 'ON_LOAN'"
                >{{ statusOf(copy) }}</span
              >
            </li>
          }
        </ul>
        <opac-block class="small" location="OpacLibraryInfo" [libraryCode]="group.code" />
      </div>
    } @empty {
      <p class="muted" i18n>The library has no copies of this title.</p>
    }
  `,
  styles: `
    .card {
      gap: 8px;
    }
    h3 a {
      color: inherit;
      text-decoration-color: var(--line);
    }
  `,
})
export class Holdings {
  readonly copies = input.required<Copy[]>();

  private readonly dates = inject(Dates);
  private readonly viewer = inject(Session).viewer;

  protected readonly groups = computed(() => {
    const isOwn = (code: string): number => Number(code === this.viewer()?.library?.code);
    return [...new Map(this.copies().map(({ library }) => [library.code, library.name]))]
      .map(([code, name]) => ({
        code,
        name,
        copies: this.copies().filter(({ library }) => library.code === code),
      }))
      .sort((a, b) => isOwn(b.code) - isOwn(a.code) || a.name.localeCompare(b.name));
  });

  protected placeOf({ itemType, location, collection, copyNumber }: Copy): string {
    const parts = [itemType, location, collection, copyNumber && $localize`Copy ${copyNumber}`];
    return [...new Set(parts)].filter(Boolean).join(' · ');
  }

  protected statusOf({ status, dueAt, notForLoanReason }: Copy): string {
    if (status === 'ON_LOAN' && dueAt)
      return $localize`Due ${this.dates.day(this.dates.local(dueAt).day)}`;
    if (status === 'AVAILABLE') return $localize`Available`;
    if (status === 'IN_TRANSIT') return $localize`In transit`;
    if (status === 'ON_HOLD_SHELF') return $localize`On the hold shelf`;
    if (status === 'NOT_FOR_LOAN') return notForLoanReason ?? $localize`Not for loan`;
    return $localize`Not available`;
  }
}
