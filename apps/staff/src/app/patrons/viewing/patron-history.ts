import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Dates, DayTimePipe, PageState, query } from '@carrel/web';
import { inWords } from '../../admin/log/log-words';
import { PatronHistoryDocument } from './generated/patron';

const ACTIONS: Record<string, string | undefined> = {
  CREATE: $localize`Added`,
  MODIFY: $localize`Changed`,
  DELETE: $localize`Deleted`,
  RENEW: $localize`Renewed`,
  RESTRICT: $localize`Restricted`,
  LIFT_RESTRICTION: $localize`Restriction lifted`,
  CHANGE_PASSWORD: $localize`Password changed`,
  CHANGE_PHOTO: $localize`Photo changed`,
  ENROL: $localize`Enrolled in a club`,
  ANONYMISE: $localize`History anonymised`,
};

@Component({
  selector: 'staff-patron-history',
  imports: [DayTimePipe, MatButton, PageState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './patron-history.html',
  styles: `
    ol > li {
      display: flex;
      flex-wrap: wrap;
      align-items: start;
      gap: 8px 24px;
      padding-block: 14px;
    }
    ol > li:first-child {
      padding-top: 0;
    }
    li > div {
      flex: 0 0 220px;
    }
    table {
      flex: 1 1 400px;
      width: 100%;
      min-width: 0;
      border-spacing: 0;
      table-layout: fixed;
      font-size: 0.8125rem;
    }
    th,
    td {
      padding: 2px 12px 2px 0;
      font-weight: inherit;
      text-align: start;
      vertical-align: top;
      overflow-wrap: anywhere;
    }
    thead {
      font-weight: 600;
    }
    .row {
      margin-top: 16px;
    }
  `,
})
export class PatronHistory {
  readonly patronId = input.required<string>();

  private readonly dates = inject(Dates);

  /** Where each page before the present one ended. */
  protected readonly cursors = signal<string[]>([]);
  protected readonly answer = query(
    PatronHistoryDocument,
    () => ({ id: this.patronId(), after: this.cursors().at(-1) }),
    { keepPrevious: true },
  );
  protected readonly page = computed(() => this.answer.data()?.auditEntries);
  protected readonly none = $localize`The log has nothing about this patron.`;
  protected readonly actionOf = (code: string): string => ACTIONS[code] ?? inWords(code);

  /** The names of the fields that hold a day end in "On". */
  protected text(field: string, value: string | null): string {
    if (value === null) return '—';
    if (field === 'photo') return $localize`A photo`;
    return field.endsWith('On') ? this.dates.day(value) : value;
  }

  protected older(): void {
    const { hasNextPage, endCursor } = this.page()?.pageInfo ?? {};
    if (hasNextPage && endCursor && !this.answer.isLoading())
      this.cursors.update((all) => [...all, endCursor]);
  }

  protected newer(): void {
    this.cursors.update((all) => all.slice(0, -1));
  }
}
