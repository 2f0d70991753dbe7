import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input, model } from '@angular/core';
import { query } from '../../api/query';
import { Icon } from '../../page/icon';
import type { Batch, RowOutcome } from '../batch-state';
import { BatchWording } from '../batch-wording';
import { BatchRowCountDocument, type BatchRowsQueryVariables } from '../generated/batch';

const WARNINGS = 'warnings';
const NOT_FAILED: RowOutcome[] = ['CREATED', 'UPDATED', 'DELETED', 'UNCHANGED', 'SKIPPED'];

/** The filter that a chip stands for. A warning is a problem that does not fail its row. */
export function rowFilter(chosen: string | undefined): BatchRowsQueryVariables['filter'] {
  if (chosen === WARNINGS) return { hasProblems: true, outcome: { in: NOT_FAILED } };
  const outcome = [...NOT_FAILED, 'FAILED' as const].find((it) => it.toLowerCase() === chosen);
  return outcome && { outcome: { eq: outcome } };
}

/** A batch's outcome counts, each of which narrows the rows to its own. */
@Component({
  selector: 'ui-outcome-filter',
  imports: [DecimalPipe, Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row', role: 'group', '[attr.aria-label]': 'label' },
  template: `
    @let total = batch().totalRows ?? 0;
    <button type="button" [attr.aria-pressed]="!chosen()" (click)="chosen.set(undefined)" i18n>
      {total, plural, =1 {1 row} other {All {{ total | number }} rows}}
    </button>
    @for (tally of wording.tallies(batch(), chosen()?.toUpperCase()); track tally.outcome) {
      @let name = tally.outcome.toLowerCase();
      <button
        type="button"
        [class]="'tone-' + tally.tone"
        [attr.aria-pressed]="chosen() === name"
        (click)="toggle(name)"
      >
        {{ tally.text }}
      </button>
    }
    @if (warned() > 0 || chosen() === warnings) {
      <button
        type="button"
        class="apart"
        [attr.aria-pressed]="chosen() === warnings"
        (click)="toggle(warnings)"
      >
        <ui-icon name="warning" />
        <ng-container i18n>{{ warned() | number }} with warnings</ng-container>
      </button>
    }
  `,
  styles: `
    button {
      --icon-size: 16px;
      display: inline-flex;
      align-items: center;
      gap: 6px;
      height: 32px;
      padding: 0 14px;
      border: 1px solid transparent;
      border-radius: 16px;
      font: inherit;
      font-weight: 550;
      cursor: pointer;
    }
    button:not([class*='tone-']) {
      border-color: var(--mat-sys-outline);
      background: var(--card);
      color: inherit;
    }
    :host button:hover {
      border-color: currentColor;
    }
    :host button[aria-pressed='true'] {
      border-color: currentColor;
      box-shadow: inset 0 0 0 1px currentColor;
    }
    @media (min-width: 900px) {
      .apart {
        margin-inline-start: auto;
      }
    }
  `,
})
export class OutcomeFilter {
  readonly batch = input.required<Batch>();
  readonly chosen = model<string>();

  protected readonly wording = inject(BatchWording);
  protected readonly label = $localize`Show rows by outcome`;
  protected readonly warnings = WARNINGS;
  private readonly count = query(BatchRowCountDocument, () => ({
    batchId: this.batch().id,
    filter: rowFilter(WARNINGS),
  }));
  protected readonly warned = computed(() => this.count.data()?.batchRows.totalCount ?? 0);

  protected toggle(name: string): void {
    this.chosen.set(this.chosen() === name ? undefined : name);
  }
}
