import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ViewedRecordQuery } from './generated/record';

@Component({
  selector: 'staff-record-summary',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card stack" i18n-aria-label aria-label="Summary">
      <dl>
        @if (record().author; as author) {
          <div>
            <dt i18n>Author</dt>
            <dd>
              <a routerLink="/catalog" [queryParams]="{ q: author, index: 'AUTHOR' }">{{
                author
              }}</a>
            </dd>
          </div>
        }
        @for (fact of facts(); track fact.label) {
          <div>
            <dt>{{ fact.label }}</dt>
            <dd dir="auto">{{ fact.value }}</dd>
          </div>
        }
      </dl>
      @if (record().summary; as summary) {
        <p dir="auto">{{ summary }}</p>
      }
      @if (record().subjects.length > 0) {
        <p class="row subjects">
          <span class="muted" i18n>Subjects</span>
          @for (subject of record().subjects; track subject) {
            <a routerLink="/catalog" [queryParams]="{ q: subject, index: 'SUBJECT' }">{{
              subject
            }}</a>
          }
        </p>
      }
      @if (record().links.length > 0) {
        <p class="row subjects">
          <span class="muted" i18n>Online</span>
          @for (link of record().links; track $index) {
            <a rel="noopener noreferrer" [href]="link.url">{{ link.label }}</a>
          }
        </p>
      }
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
      font-size: 1rem;
      font-weight: 550;
      overflow-wrap: anywhere;
    }
    p[dir] {
      max-width: 90ch;
    }
    .subjects {
      column-gap: 16px;
      overflow-wrap: anywhere;
    }
  `,
})
export class RecordSummary {
  readonly record = input.required<NonNullable<ViewedRecordQuery['record']>>();

  protected readonly facts = computed(() => {
    const { id, publisher, publicationYear, edition, isbns } = this.record();
    return [
      {
        label: $localize`Published`,
        value: [publisher, publicationYear].filter(Boolean).join(', '),
      },
      { label: $localize`Edition`, value: edition },
      { label: $localize`ISBN`, value: isbns.join(', ') },
      { label: $localize`Record number`, value: id },
    ].filter(({ value }) => value);
  });
}
