import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import type { BatchRow } from '../batch-state';

/** A whole record is folded sooner than an update, whose every field is worth a look. */
const SHOWN = { record: 3, update: 8 };

/** A row's fields before and after. */
@Component({
  selector: 'ui-row-changes',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dl>
      @for (change of shown(); track change.field) {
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
      }
    </dl>
    @if (folded(); as count) {
      <button type="button" [attr.aria-expanded]="isOpen()" (click)="isOpen.set(!isOpen())">
        @if (isOpen()) {
          <ng-container i18n>Fewer fields</ng-container>
        } @else {
          <ng-container i18n>{{ count }} more fields</ng-container>
        }
      </button>
    }
  `,
  styles: `
    dl {
      display: grid;
      grid-template-columns: 7.25rem minmax(0, 1fr);
      gap: 2px 10px;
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
      padding: 1px 4px;
      border-radius: 4px;
      box-decoration-break: clone;
      text-decoration: none;
    }
    button {
      min-height: 24px;
      margin: 0 0 -2px calc(7.25rem + 10px);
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

  protected readonly isOpen = signal(false);
  /** How many fields are behind the button. One alone would take no more room than the button. */
  protected readonly folded = computed(() => {
    const rest = this.changes().length - SHOWN[this.outcome() === 'UPDATED' ? 'update' : 'record'];
    return rest > 1 ? rest : 0;
  });
  protected readonly shown = computed(() =>
    this.changes().slice(0, this.changes().length - (this.isOpen() ? 0 : this.folded())),
  );
}
