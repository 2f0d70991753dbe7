import { DecimalPipe, PercentPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatProgressBar } from '@angular/material/progress-bar';
import { Chip } from '../../page/chip';
import { Notice } from '../../page/notice';
import type { Batch } from '../batch-state';
import { BatchWording } from '../batch-wording';

/** A screen reader hears of each quarter, rather than of every chunk. */
const ANNOUNCED_PARTS = 4;

@Component({
  selector: 'ui-batch-progress',
  imports: [Chip, DecimalPipe, MatProgressBar, Notice, PercentPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let total = batch().totalRows;
    <mat-progress-bar
      i18n-aria-label
      aria-label="Progress"
      [mode]="total === null ? 'indeterminate' : 'determinate'"
      [value]="percent()"
    />
    <div class="row spread">
      @if (total === null) {
        <span i18n>Counting the rows…</span>
      } @else {
        <strong i18n>{{ batch().doneRows | number }} of {{ total | number }} rows</strong>
      }
      @if (batch().state === 'PREVIEWING') {
        <div class="row">
          @for (tally of wording.tallies(batch()); track tally.outcome) {
            <ui-chip [tone]="tally.tone">{{ tally.text }}</ui-chip>
          }
        </div>
      }
    </div>
    <p class="visually-hidden" role="status">
      @if (announced(); as share) {
        <ng-container i18n>{{ share | percent }} done</ng-container>
      }
    </p>
    @if (isOutOfTouch()) {
      <ui-notice tone="warn" role="status" i18n
        >The server can't be reached. Nothing is lost, and this page will catch up when it is
        back.</ui-notice
      >
    } @else {
      <p class="small muted" i18n>
        You can leave this page. The batch carries on, and is listed under Batches.
      </p>
    }
  `,
  styles: `
    :host {
      --gap: 10px;
      --mat-progress-bar-track-height: 8px;
      --mat-progress-bar-active-indicator-height: 8px;
      --mat-progress-bar-track-shape: 4px;
      --mat-progress-bar-track-color: var(--line);
      font-variant-numeric: tabular-nums;
    }
    mat-progress-bar {
      border-radius: 4px;
    }
  `,
})
export class BatchProgress {
  readonly batch = input.required<Batch>();
  readonly isOutOfTouch = input(false);

  protected readonly wording = inject(BatchWording);
  private readonly share = computed(() => this.batch().doneRows / (this.batch().totalRows || 1));
  protected readonly percent = computed(() => Math.floor(this.share() * 100));
  protected readonly announced = computed(
    () => Math.floor(this.share() * ANNOUNCED_PARTS) / ANNOUNCED_PARTS,
  );
}
