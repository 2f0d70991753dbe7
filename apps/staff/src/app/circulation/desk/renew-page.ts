import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, type Failure, ScanBox, type ScanHandler, type ScanResult } from '@carrel/web';
import { LoanActions } from '../loans/loan-actions';
import { Blocks } from './blocks';
import { ScannedItemDocument } from './generated/desk';

@Component({
  imports: [ScanBox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<ui-scan-box class="card" i18n-label label="Item to renew" [handler]="scan" />`,
})
export default class RenewPage {
  private readonly api = inject(Api);
  private readonly blocks = inject(Blocks);
  private readonly loans = inject(LoanActions);

  protected readonly scan: ScanHandler = (barcode) => {
    const stop = (subject: string, problem: string): Promise<ScanResult> =>
      this.blocks.stop({ heading: $localize`Not renewed`, subject }, problem);
    return this.api.fetch(ScannedItemDocument, { barcode }).then(
      ({ itemByBarcode: item }) => {
        if (!item) return stop(barcode, $localize`No item has this barcode.`);
        if (!item.loan) return stop(item.record.title, $localize`It is not on loan.`);
        return this.loans.renew(item.loan.id, item.record.title);
      },
      ({ message }: Failure) => stop(barcode, message),
    );
  };
}
