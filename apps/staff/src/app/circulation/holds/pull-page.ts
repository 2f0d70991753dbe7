import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  listState,
  type RowAction,
  type RowOf,
  Toasts,
} from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { currentLibrary } from '../libraries';
import {
  HoldsToPullDocument,
  type HoldsToPullQuery,
  HoldToPullMarkLostDocument,
} from './generated/holds';
import { HoldViewLinks } from './hold-view-links';
import { PrintList } from './print-list';

type Pull = RowOf<HoldsToPullQuery>;

const COLUMNS: Column<Pull>[] = [
  { id: 'title', label: $localize`Title`, value: ({ item }) => item.record.title },
  { id: 'author', label: $localize`Author`, value: ({ item }) => item.record.author },
  { id: 'location', label: $localize`Location`, value: ({ item }) => item.locationLabel },
  {
    id: 'callNumber',
    label: $localize`Call number`,
    value: ({ item }) => item.callNumber,
    format: 'code',
  },
  { id: 'barcode', label: $localize`Barcode`, value: ({ item }) => item.barcode, format: 'code' },
  { id: 'library', label: $localize`Pick up at`, value: ({ hold }) => hold.pickupLibrary.name },
  {
    id: 'patron',
    label: $localize`Patron`,
    value: ({ hold }) => hold.patron?.name,
    isHidden: true,
  },
  {
    id: 'placedAt',
    label: $localize`Placed`,
    value: ({ hold }) => hold.placedAt,
    format: 'dateTime',
    isHidden: true,
  },
];

@Component({
  imports: [DataTable, HoldViewLinks, PrintList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-hold-view-links i18n
      >On this library's shelves, in shelf order. Fetch each item and check it
      in.</staff-hold-view-links
    >
    <ui-data-table
      i18n-searchLabel
      searchLabel="Title, call number or barcode"
      i18n-emptyText
      emptyText="There is nothing to pull."
      [label]="label"
      [list]="pulls"
      [columns]="columns"
      [rowKey]="keyOf"
      [rowLink]="linkOf"
      [rowActions]="rowActions()"
    >
      <staff-print-list [heading]="label" [list]="pulls" [columns]="printed" />
    </ui-data-table>
  `,
})
export default class PullPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly here = currentLibrary();

  protected readonly label = $localize`Holds to pull`;
  protected readonly columns = COLUMNS;
  /** A sheet that is carried around the shelves names no reader. */
  protected readonly printed = COLUMNS.filter(({ isHidden }) => !isHidden);
  protected readonly keyOf = ({ hold }: Pull): string => hold.id;
  protected readonly linkOf = ({ item }: Pull): string => recordLink(item.record);
  protected readonly pulls = listState(HoldsToPullDocument, {
    id: 'holds-to-pull',
    urlPrefix: '',
    variables: () => ({ libraryCode: this.here() }),
  });
  protected readonly rowActions = computed((): RowAction<Pull>[] =>
    this.pulls.data()?.nodes.some(({ canMarkLost }) => canMarkLost)
      ? [{ label: $localize`Mark lost`, icon: 'searchOff', run: (pull) => this.markLost(pull) }]
      : [],
  );

  private markLost({ hold, item }: Pull): void {
    void this.dialogs.confirm({
      title: $localize`Mark this item lost?`,
      message: $localize`“${item.record.title}” (${item.barcode}) is marked lost. The hold is cancelled, unless another copy could fill it.`,
      action: $localize`Mark lost`,
      isDestructive: true,
      run: async () => {
        const ids = { holdId: hold.id, itemId: item.id };
        const outcome = await this.api.mutate(HoldToPullMarkLostDocument, ids);
        if (outcome.hold?.state === 'CANCELLED')
          this.toasts.done($localize`The item is marked lost, and the hold is cancelled.`);
        else if (outcome.hold)
          this.toasts.done($localize`The item is marked lost. The hold waits for another copy.`);
        return outcome;
      },
    });
  }
}
