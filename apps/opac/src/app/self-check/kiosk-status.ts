import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { KioskSteps } from './kiosk-steps';

/** How the last scan went, and the warning before the time-out. */
@Component({
  selector: 'opac-kiosk-status',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div role="status">
      @if (of().word(); as word) {
        <p class="message word" [class]="word.tone">{{ word.text }}</p>
      }
    </div>
    @if (of().warning(); as seconds) {
      <div class="message warn row spread">
        <p>
          <span role="alert" i18n>Are you still there?</span>&ngsp;
          <span i18n>This screen clears in {{ seconds }} s.</span>
        </p>
        <button class="button" type="button" (click)="moreTime.emit()" i18n>
          I need more time
        </button>
      </div>
    }
  `,
  styles: `
    :host {
      display: block;
    }
    .message {
      margin-top: 16px;
    }
    .word {
      font-size: 1.25rem;
      font-weight: 500;
      overflow-wrap: anywhere;
    }
    @media print {
      :host {
        display: none;
      }
    }
  `,
})
export class KioskStatus {
  readonly of = input.required<KioskSteps>();
  readonly moreTime = output();
}
