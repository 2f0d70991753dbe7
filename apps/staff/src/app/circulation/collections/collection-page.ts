import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import {
  Api,
  type Column,
  DataTable,
  Icon,
  listState,
  Notice,
  PageHeader,
  PageState,
  query,
  type RowAction,
  type RowOf,
  ScanBox,
  type ScanHandler,
  Scanner,
  Toasts,
} from '@carrel/web';
import { ITEM_STATUSES } from '../../catalog/items/item-status';
import { CollectionActions, COLLECTIONS_PATH } from './collection-actions';
import {
  RotatingCollectionAddItemDocument,
  RotatingCollectionDocument,
  RotatingCollectionItemsDocument,
  type RotatingCollectionItemsQuery,
  RotatingCollectionRemoveItemDocument,
} from './generated/collections';

type Member = RowOf<RotatingCollectionItemsQuery>;

@Component({
  imports: [DataTable, Icon, MatButton, MatCheckbox, Notice, PageHeader, PageState, ScanBox],
  providers: [CollectionActions],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-state [of]="answer" [empty]="answer.data()?.rotatingCollection === null && missing">
      @if (answer.data()?.rotatingCollection; as collection) {
        <ui-page-header
          [heading]="collection.title"
          [description]="whereabouts()"
          [crumbs]="crumbs"
        >
          <button matButton (click)="actions.edit(collection)" i18n>Edit</button>
          <button matButton="filled" (click)="actions.transfer(collection)">
            <ui-icon name="localShipping" />
            <ng-container i18n>Transfer…</ng-container>
          </button>
        </ui-page-header>
        <div class="stack">
          <ui-scan-box [handler]="scan">
            <mat-checkbox
              [checked]="isRemoving()"
              (change)="isRemoving.set($event.checked); scanner.focus()"
              i18n
              >Remove the items that I scan</mat-checkbox
            >
            @if (isRemoving()) {
              <ui-notice tone="warn" i18n
                >Each item that you scan is taken out of the collection.</ui-notice
              >
            }
          </ui-scan-box>
          <ui-data-table
            i18n-label
            label="Items"
            i18n-searchLabel
            searchLabel="Find by barcode"
            i18n-emptyText
            emptyText="Scan an item to add it."
            [list]="members"
            [columns]="columns"
            [rowKey]="keyOf"
            [rowLink]="linkOf"
            [rowActions]="rowActions"
          />
        </div>
      }
    </ui-page-state>
  `,
})
export default class CollectionPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly actions = inject(CollectionActions);
  protected readonly scanner = inject(Scanner);
  protected readonly missing = $localize`There is no such collection.`;
  protected readonly crumbs = [
    { label: $localize`Tools`, link: '/tools' },
    { label: $localize`Rotating collections`, link: COLLECTIONS_PATH },
  ];

  protected readonly isRemoving = signal(false);
  protected readonly answer = query(RotatingCollectionDocument, () => ({ id: this.id() }));
  protected readonly whereabouts = computed(() => {
    const { library, description } = this.answer.data()?.rotatingCollection ?? {};
    const place = library ? $localize`Now at ${library.name}` : $localize`Not yet transferred`;
    return [place, description].filter(Boolean).join(' · ');
  });

  protected readonly members = listState(RotatingCollectionItemsDocument, {
    id: 'rotating-collection-items',
    sort: { field: 'ADDED_AT', direction: 'DESC' },
    variables: () => ({ id: this.id() }),
  });
  protected readonly keyOf = ({ item }: Member): string => item.id;
  protected readonly linkOf = ({ item }: Member): string => `/catalog/records/${item.record.id}`;
  protected readonly columns: Column<Member>[] = [
    { id: 'title', label: $localize`Title`, value: ({ item }) => item.record.title },
    { id: 'barcode', label: $localize`Barcode`, value: ({ item }) => item.barcode, format: 'code' },
    {
      id: 'status',
      label: $localize`Status`,
      value: ({ item }) => ITEM_STATUSES[item.status].label,
    },
    {
      id: 'current',
      label: $localize`Current library`,
      value: ({ item }) => item.currentLibrary.name,
    },
    { id: 'home', label: $localize`Home library`, value: ({ item }) => item.homeLibrary.name },
    {
      id: 'callNumber',
      label: $localize`Call number`,
      value: ({ item }) => item.callNumber,
      isHidden: true,
    },
    {
      id: 'addedAt',
      label: $localize`Added`,
      value: (it) => it.addedAt,
      format: 'dateTime',
      sortBy: 'ADDED_AT',
    },
  ];
  protected readonly rowActions: RowAction<Member>[] = [
    { label: $localize`Remove`, icon: 'close', run: (it) => this.remove(it) },
  ];

  protected readonly scan: ScanHandler = async (barcode) => {
    const isRemoving = this.isRemoving();
    const variables = { id: this.id(), barcode };
    const { item, userErrors } = await (isRemoving
      ? this.api.mutate(RotatingCollectionRemoveItemDocument, variables)
      : this.api.mutate(RotatingCollectionAddItemDocument, variables));
    if (!item) return { tone: 'bad', message: userErrors.map(({ message }) => message).join(' ') };
    const { title } = item.record;
    return {
      tone: 'good',
      message: isRemoving ? $localize`Removed ${title}.` : $localize`Added ${title}.`,
    };
  };

  private async remove({ item }: Member): Promise<void> {
    const variables = { id: this.id(), barcode: item.barcode ?? '' };
    this.toasts.report(
      await this.api.mutate(RotatingCollectionRemoveItemDocument, variables),
      $localize`Removed.`,
    );
  }
}
