import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Dates, DayPipe, ScanBox, type ScanHandler } from '@carrel/web';
import { SlipMenu } from '../../notices/writing/slips/slip-menu';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { Blocks, refused } from './blocks';
import { checkInResult, slipsFor } from './check-in-result';
import { DayMode } from './day-mode';
import { DeskMode } from './desk-mode';
import { ItemCheckInDocument } from './generated/desk';

@Component({
  imports: [DayMode, DayPipe, DeskMode, MatButton, ScanBox, SlipMenu],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-scan-box #box class="card" i18n-label label="Item to check in" [handler]="scan">
      <div class="row">
        <staff-day-mode
          i18n-label
          label="Backdate returns"
          i18n-fieldLabel
          fieldLabel="Returned on"
          [refusesFuture]="true"
          [(day)]="returnedOn"
        >
          <ng-container i18n>Returns are backdated to {{ returnedOn() | day }}.</ng-container>
        </staff-day-mode>
        <staff-desk-mode
          icon="undo"
          i18n-label
          label="Forgive fines"
          [isOn]="forgivesFine()"
          (asked)="forgivesFine.set(true)"
          (turnedOff)="forgivesFine.set(false)"
        >
          <ng-container i18n>Fines are being forgiven.</ng-container>
        </staff-desk-mode>
        <staff-slip-menu />
        @if (lastBorrower(); as patron) {
          <button matButton (click)="box.focus(); slips.patronSlip(patron.id, 'CHECKINSLIP')" i18n>
            Print the returns of {{ patron.name }}
          </button>
        }
      </div>
    </ui-scan-box>
  `,
  styles: `
    .row {
      row-gap: 0;
    }
    button {
      margin-top: 8px;
    }
  `,
})
export default class CheckInPage {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly blocks = inject(Blocks);

  protected readonly slips = inject(SlipPrinter);
  protected readonly lastBorrower = signal<{ id: string; name: string } | null>(null);
  protected readonly returnedOn = signal<string | null>(null);
  protected readonly forgivesFine = signal(false);

  protected readonly scan: ScanHandler = async (barcode) => {
    const input = { barcode, returnedOn: this.returnedOn(), forgivesFine: this.forgivesFine() };
    const topic = { heading: $localize`Not checked in`, subject: barcode };
    const { checkIn, userErrors } = await this.blocks.attempt(topic, () =>
      this.api.mutate(ItemCheckInDocument, { input }),
    );
    if (!checkIn) return refused(topic, userErrors);
    if (checkIn.loan?.patron) this.lastBorrower.set(checkIn.loan.patron);
    const actions = slipsFor(checkIn, this.slips);
    if (this.slips.isAutomatic()) await actions.at(0)?.run();
    return { ...checkInResult(checkIn, this.dates), actions };
  };
}
