import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  type ListState,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { TransferCancelDocument, type TransfersQuery } from './generated/transfers';

type Transfer = RowOf<TransfersQuery>;

const REASONS: Record<Transfer['reason'], string> = {
  HOLD: $localize`For a hold`,
  MANUAL: $localize`Sent by staff`,
  RECALL: $localize`For a recall`,
  RETURN_HOME: $localize`Going home`,
  ROTATION: $localize`Rotating collection`,
};

@Component({
  selector: 'staff-transfer-table',
  imports: [DataTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2>{{ label() }}</h2>
    <ui-data-table
      i18n-searchLabel
      searchLabel="Barcode"
      i18n-emptyText
      emptyText="Nothing is on its way."
      [label]="label()"
      [list]="list()"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    />
  `,
  styles: `
    h2 {
      margin-block: 24px 8px;
    }
  `,
})
export class TransferTable {
  readonly list = input.required<ListState<Transfer>>();
  readonly label = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly slips = inject(SlipPrinter);
  private readonly toasts = inject(Toasts);

  protected readonly linkOf = ({ item }: Transfer): string => recordLink(item.record);
  protected readonly columns: Column<Transfer>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.item.record.title },
    { id: 'barcode', label: $localize`Barcode`, value: (it) => it.item.barcode, format: 'code' },
    { id: 'from', label: $localize`From`, value: (it) => it.fromLibrary.name, sortBy: 'FROM' },
    { id: 'to', label: $localize`To`, value: (it) => it.toLibrary.name, sortBy: 'TO' },
    { id: 'reason', label: $localize`Reason`, value: (it) => REASONS[it.reason], sortBy: 'REASON' },
    {
      id: 'sentAt',
      label: $localize`Sent`,
      value: (it) => it.sentAt,
      format: 'dateTime',
      sortBy: 'SENT_AT',
    },
  ];
  protected readonly rowActions: RowAction<Transfer>[] = [
    { label: $localize`Print slip`, icon: 'print', run: ({ id }) => this.slips.transferSlip(id) },
    { label: $localize`Cancel transfer`, icon: 'close', run: (transfer) => this.cancel(transfer) },
  ];

  private async cancel({ id, item, reason, toLibrary }: Transfer): Promise<void> {
    const effect = $localize`“${item.record.title}” will no longer be expected at ${toLibrary.name}.`;
    const isCancelled = await this.dialogs.confirm({
      title: $localize`Cancel this transfer?`,
      message:
        reason === 'HOLD'
          ? $localize`${effect} Its hold goes back to the head of the queue.`
          : effect,
      cancel: $localize`Keep`,
      action: $localize`Cancel transfer`,
      isDestructive: true,
      run: () => this.api.mutate(TransferCancelDocument, { id }),
    });
    if (isCancelled) this.toasts.done($localize`The transfer is cancelled.`);
  }
}
