import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Icon, type IconName, Notice, Scanner } from '@carrel/web';

/** A button while the mode is off, and a banner with its content for as long as it is on. */
@Component({
  selector: 'staff-desk-mode',
  imports: [Icon, MatButton, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[class.on]': 'isOn()' },
  template: `
    <div role="status">
      @if (isOn()) {
        <ui-notice tone="warn">
          <strong><ng-content /></strong>
          <button matButton (click)="turnedOff.emit(); scanner.focus()" i18n>Turn off</button>
        </ui-notice>
      }
    </div>
    @if (!isOn()) {
      <button matButton (click)="scanner.focus(); asked.emit()">
        <ui-icon [name]="icon()" /> {{ label() }}
      </button>
    }
  `,
  styles: `
    :host {
      margin-top: 8px;
    }
    :host(.on) {
      flex-basis: 100%;
      order: 1;
    }
    /* Unlike any result, so that it can't be taken for one. */
    :host ui-notice {
      --accent: currentColor;
      background: var(--mat-sys-inverse-surface);
      color: var(--mat-sys-inverse-on-surface);
      --mat-button-text-label-text-color: currentColor;
      padding-block: 4px;
    }
  `,
})
export class DeskMode {
  readonly label = input.required<string>();
  readonly icon = input.required<IconName>();
  readonly isOn = input.required<boolean>();
  readonly asked = output();
  readonly turnedOff = output();

  protected readonly scanner = inject(Scanner);
}
