import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import type { BatchRow } from '../batch-state';

/** A whole record is folded sooner than an update, whose every field is worth a look. */
const SHOWN = { record: 3, update: 8 };

/** A row's fields before and after. */
@Component({
  selector: 'ui-row-changes',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dl [class.brief]="isBrief()">
      @for (change of shown(); track change.field) {
        <div>
          <dt>{{ change.label }}</dt>
          <dd>
            @if (outcome() !== 'UPDATED') {
              <bdi>{{ change.after ?? change.before }}</bdi>
            } @else {
              <span class="visually-hidden" i18n>from&ngsp;</span>
              @if (change.before === null) {
                <i i18n>empty</i>
              } @else {
                <del dir="auto">{{ change.before }}</del>
              }
              <span class="arrow" aria-hidden="true"> → </span>
              <span class="visually-hidden" i18n>&ngsp;to&ngsp;</span>
              @if (change.after === null) {
                <i class="cleared tone-warn" i18n>cleared</i>
              } @else {
                <ins class="tone-info" dir="auto">{{ change.after }}</ins>
              }
            }
          </dd>
        </div>
      }
    </dl>
    @if (folded(); as count) {
      <button type="button" [attr.aria-expanded]="isOpen()" (click)="isOpen.set(!isOpen())">
        @if (isOpen()) {
          <ng-container i18n>Fewer fields</ng-container>
        } @else {
          <ng-container i18n>{count, plural,
            =1 {1 more field}
            other {{{ count }} more fields}
          }</ng-container>
        }
      </button>
    }
  `,
  styles: `
    dl {
      display: grid;
      gap: 2px;
    }
    dl > div {
      display: grid;
      grid-template-columns: 6.75rem minmax(0, 1fr);
      gap: 10px;
    }
    .brief,
    .brief > div {
      display: flex;
      flex-wrap: wrap;
      gap: 0 14px;
    }
    .brief > div {
      column-gap: 6px;
    }
    dt,
    del,
    i:not(.cleared),
    .arrow {
      color: var(--muted);
    }
    dd {
      position: relative;
      overflow-wrap: anywhere;
    }
    ins,
    .cleared {
      display: inline-block;
      padding: 0 4px;
      border-radius: 4px;
      text-decoration: none;
    }
    button {
      min-height: 24px;
      margin-bottom: -4px;
      padding: 0;
      border: 0;
      background: none;
      color: var(--accent);
      font: inherit;
      text-decoration: underline;
      text-underline-offset: 2px;
      cursor: pointer;
    }
  `,
})
export class RowChanges {
  readonly changes = input.required<BatchRow['changes']>();
  readonly outcome = input.required<BatchRow['outcome']>();
  readonly keyFields = input.required<string[]>();

  protected readonly isOpen = signal(false);
  protected readonly isBrief = computed(() => this.outcome() !== 'UPDATED' && !this.isOpen());
  private readonly first = computed(() => {
    if (this.outcome() === 'UPDATED') return this.changes().slice(0, SHOWN.update);
    const keys = this.keyFields().flatMap((key) => this.changes().filter((it) => it.field === key));
    return keys.length > 0 ? keys : this.changes().slice(0, SHOWN.record);
  });
  protected readonly folded = computed(() => this.changes().length - this.first().length);
  protected readonly shown = computed(() => (this.isOpen() ? this.changes() : this.first()));
}
