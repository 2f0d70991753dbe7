import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Icon, Scanner } from '@carrel/web';
import { SlipPrinter } from './slip-printer';

/** What every desk page offers for slips. */
@Component({
  selector: 'staff-slip-menu',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton [matMenuTriggerFor]="menu" (menuClosed)="returnToBox()">
      <ui-icon name="print" />
      @if (slips.isAutomatic()) {
        <ng-container i18n>Slips: automatic</ng-container>
      } @else {
        <ng-container i18n>Slips</ng-container>
      }
    </button>
    <mat-menu #menu>
      <button mat-menu-item [disabled]="!slips.canReprint()" (click)="slips.reprint()" i18n>
        Print the last slip again
      </button>
      <button
        mat-menu-item
        role="menuitemcheckbox"
        [attr.aria-checked]="slips.isAutomatic()"
        (click)="slips.isAutomatic.set(!slips.isAutomatic())"
      >
        <ng-container i18n>Print slips automatically</ng-container>
        <ui-icon name="check" [style.visibility]="slips.isAutomatic() ? null : 'hidden'" />
      </button>
    </mat-menu>
  `,
  styles: `
    :host {
      margin-top: 8px;
    }
  `,
})
export class SlipMenu {
  private readonly scanner = inject(Scanner);

  protected readonly slips = inject(SlipPrinter);

  /** Later, since the menu takes focus back to its button as it closes. */
  protected returnToBox(): void {
    setTimeout(() => this.scanner.focus());
  }
}
