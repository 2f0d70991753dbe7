import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Icon, Session } from '@carrel/web';
import type { PatronSlipKind } from './slips/generated/slips';
import { SlipPrinter } from './slips/slip-printer';

const KINDS: { kind: PatronSlipKind; label: string }[] = [
  { kind: 'ISSUEQSLIP', label: $localize`Today's loans` },
  { kind: 'ISSUESLIP', label: $localize`All loans` },
  { kind: 'OVERDUE_SLIP', label: $localize`Overdue loans` },
  { kind: 'CHECKINSLIP', label: $localize`Today's returns` },
];

@Component({
  selector: 'staff-patron-slips',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton="outlined" [matMenuTriggerFor]="menu" [disabled]="isDisabled()">
      <ui-icon name="print" />
      <ng-container i18n>Print</ng-container>
    </button>
    <mat-menu #menu>
      @for (slip of kinds; track slip.kind) {
        <button mat-menu-item (click)="slips.patronSlip(patronId(), slip.kind)">
          {{ slip.label }}
        </button>
      }
      @if (session.may('updatecharges.remaining_permissions')) {
        <button mat-menu-item (click)="slips.accountSlip(patronId())" i18n>Account balance</button>
      }
    </mat-menu>
  `,
})
export class PatronSlips {
  readonly patronId = input.required<string>();
  readonly isDisabled = input(false);

  protected readonly session = inject(Session);
  protected readonly slips = inject(SlipPrinter);
  protected readonly kinds = KINDS;
}
