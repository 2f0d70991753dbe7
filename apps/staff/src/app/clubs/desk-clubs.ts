import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Session } from '@carrel/web';
import { ENROL } from './club-links';
import { PatronClubs } from './patron-clubs';

/** The Clubs tab, folded away on the check-out page so that it costs a scan nothing. */
@Component({
  selector: 'staff-desk-clubs',
  imports: [PatronClubs],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (mayEnrol()) {
      <details #fold (toggle)="isOpen.set(fold.open)">
        <summary><h2 i18n>Clubs</h2></summary>
        @if (isOpen()) {
          <staff-patron-clubs [patronId]="patronId()" />
        }
      </details>
    }
  `,
  styles: `
    summary {
      width: fit-content;
      margin: 24px 0 8px;
      cursor: pointer;
    }
    h2 {
      display: inline;
    }
  `,
})
export class DeskClubs {
  readonly patronId = input.required<string>();

  private readonly session = inject(Session);

  protected readonly mayEnrol = computed(() => this.session.may(ENROL));
  protected readonly isOpen = signal(false);
}
