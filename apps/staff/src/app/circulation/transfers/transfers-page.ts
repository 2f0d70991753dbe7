import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal } from '@angular/core';
import {
  Api,
  type Field,
  FieldInput,
  type FieldValue,
  listState,
  ScanBox,
  type ScanHandler,
} from '@carrel/web';
import { SlipMenu } from '../../notices/writing/slips/slip-menu';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { Blocks, refused } from '../desk/blocks';
import { currentLibrary, libraryChoices } from '../libraries';
import { TransfersDocument, TransferSendDocument } from './generated/transfers';
import { TransferTable } from './transfer-table';

const OLDEST_FIRST = { field: 'SENT_AT', direction: 'ASC' } as const;

@Component({
  imports: [FieldInput, ScanBox, SlipMenu, TransferTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="card stack">
      <ui-field [field]="field()" [(value)]="destination" (valueChange)="returnToBox(box)" />
      <ui-scan-box #box i18n-label label="Item to send" [handler]="scan"
        ><div class="row"><staff-slip-menu /></div
      ></ui-scan-box>
    </div>
    <staff-transfer-table i18n-label label="Incoming" [list]="incoming" />
    <staff-transfer-table i18n-label label="Outgoing" [list]="outgoing" />
  `,
  styles: `
    ui-field {
      max-width: 440px;
    }
    ui-scan-box {
      --scan-log-height: 200px;
    }
  `,
})
export default class TransfersPage {
  private readonly api = inject(Api);
  private readonly blocks = inject(Blocks);
  private readonly slips = inject(SlipPrinter);
  private readonly here = currentLibrary();
  private readonly libraries = libraryChoices();

  protected readonly destination = linkedSignal<string, FieldValue>({
    source: this.here,
    computation: () => null,
  });
  protected readonly field = computed<Field>(() => ({
    name: 'to',
    label: $localize`Send to`,
    kind: 'choice',
    isRequired: true,
    choices: this.libraries().filter(({ value }) => value !== this.here()),
  }));
  protected readonly incoming = listState(TransfersDocument, {
    id: 'incoming-transfers',
    sort: OLDEST_FIRST,
    variables: () => ({ filter: { isOpen: true, toLibraryCode: { eq: this.here() } } }),
  });
  protected readonly outgoing = listState(TransfersDocument, {
    id: 'outgoing-transfers',
    sort: OLDEST_FIRST,
    variables: () => ({ filter: { isOpen: true, fromLibraryCode: { eq: this.here() } } }),
  });

  protected readonly scan: ScanHandler = async (barcode) => {
    const topic = { heading: $localize`Not sent`, subject: barcode };
    const toLibraryCode = this.destination();
    if (typeof toLibraryCode !== 'string')
      return this.blocks.stop(topic, $localize`First choose the library to send it to.`);
    const { transfer, userErrors } = await this.blocks.attempt(topic, () =>
      this.api.mutate(TransferSendDocument, { barcode, toLibraryCode }),
    );
    if (!transfer) return refused(topic, userErrors);
    const run = (): Promise<void> => this.slips.transferSlip(transfer.id);
    if (this.slips.isAutomatic()) await run();
    return {
      tone: 'good',
      actions: [{ label: $localize`Print transfer slip`, run }],
      message: $localize`“${transfer.item.record.title}” is on its way to ${transfer.toLibrary.name}.`,
    };
  };

  /** Later, since the list of choices takes focus back as it closes. */
  protected returnToBox(box: ScanBox): void {
    if (typeof this.destination() === 'string') setTimeout(() => box.focus());
  }
}
