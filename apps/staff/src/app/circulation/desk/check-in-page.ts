import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api, Dates, DayPipe, ScanBox, type ScanHandler } from '@carrel/web';
import { Blocks, refused } from './blocks';
import { checkInResult } from './check-in-result';
import { DayMode } from './day-mode';
import { DeskMode } from './desk-mode';
import { ItemCheckInDocument } from './generated/desk';

@Component({
  imports: [DayMode, DayPipe, DeskMode, ScanBox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-scan-box class="card" i18n-label label="Item to check in" [handler]="scan">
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
      </div>
    </ui-scan-box>
  `,
  styles: `
    .row {
      row-gap: 0;
    }
  `,
})
export default class CheckInPage {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly blocks = inject(Blocks);

  protected readonly returnedOn = signal<string | null>(null);
  protected readonly forgivesFine = signal(false);

  protected readonly scan: ScanHandler = async (barcode) => {
    const input = { barcode, returnedOn: this.returnedOn(), forgivesFine: this.forgivesFine() };
    const topic = { heading: $localize`Not checked in`, subject: barcode };
    const { checkIn, userErrors } = await this.blocks.attempt(topic, () =>
      this.api.mutate(ItemCheckInDocument, { input }),
    );
    return checkIn ? checkInResult(checkIn, this.dates) : refused(topic, userErrors);
  };
}
