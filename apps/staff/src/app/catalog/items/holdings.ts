import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  Icon,
  listState,
  type RowAction,
  Session,
  type Tone,
} from '@carrel/web';
import { HoldingsDocument } from './generated/items';
import { type Holding, ItemActions } from './item-actions';
import { ITEM_STATUSES } from './item-status';

/** The status in the library's own words, and damage, which does not stop a loan. */
function marksOf(item: Holding): { label: string; tone: Tone }[] {
  const { label, tone } = ITEM_STATUSES[item.status];
  const own: Partial<Record<Holding['status'], string | null>> = {
    LOST: item.lostLabel,
    WITHDRAWN: item.withdrawnLabel,
    NOT_FOR_LOAN: item.notForLoanLabel,
  };
  const status = { label: own[item.status] ?? label, tone };
  return item.damagedLabel ? [status, { label: item.damagedLabel, tone: 'warn' }] : [status];
}

/** A record's items. */
@Component({
  selector: 'staff-holdings',
  imports: [Cell, Chip, DataTable, Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Holdings"
      i18n-searchLabel
      searchLabel="Barcode or call number"
      i18n-emptyText
      emptyText="This record has no items."
      [list]="items"
      [columns]="columns"
      [rowActions]="rowActions()"
    >
      @if (mayEdit()) {
        <button matButton="outlined" (click)="actions.add(recordId(), items.data()?.nodes?.at(-1))">
          <ui-icon name="add" />
          <ng-container i18n>New item</ng-container>
        </button>
      }
      <ng-template uiCell="status" [of]="items" let-item>
        <div class="row">
          @for (mark of marksOf(item); track $index) {
            <ui-chip [tone]="mark.tone">{{ mark.label }}</ui-chip>
          }
          @if (item.link) {
            <a rel="noopener noreferrer" [href]="item.link" i18n>Open online</a>
          }
        </div>
      </ng-template>
    </ui-data-table>
  `,
})
export class Holdings {
  readonly recordId = input.required<string>();

  private readonly session = inject(Session);
  private readonly dates = inject(Dates);

  protected readonly actions = inject(ItemActions);
  protected readonly marksOf = marksOf;
  protected readonly mayEdit = computed(() => this.session.may('editcatalogue.edit_items'));
  protected readonly items = listState(HoldingsDocument, {
    id: 'holdings',
    variables: () => ({ filter: { recordId: { eq: this.recordId() } } }),
  });
  protected readonly rowActions = computed((): RowAction<Holding>[] =>
    this.mayEdit()
      ? [
          { label: $localize`Edit`, icon: 'edit', run: (item) => this.actions.edit(item) },
          { label: $localize`Delete`, icon: 'bin', run: (item) => this.actions.delete(item) },
        ]
      : [],
  );
  protected readonly columns: Column<Holding>[] = [
    {
      id: 'barcode',
      label: $localize`Barcode`,
      value: (it) => it.barcode ?? $localize`No barcode`,
      format: 'code',
      sortBy: 'BARCODE',
    },
    { id: 'type', label: $localize`Type`, value: (it) => it.itemType.name, sortBy: 'ITEM_TYPE' },
    {
      id: 'home',
      label: $localize`Home library`,
      value: (it) => it.homeLibrary.name,
      sortBy: 'HOME_LIBRARY',
    },
    { id: 'current', label: $localize`Now at`, value: (it) => it.currentLibrary.name },
    { id: 'location', label: $localize`Location`, value: (it) => it.locationLabel },
    {
      id: 'callNumber',
      label: $localize`Call number`,
      value: (it) => [it.callNumber, it.enumeration].filter(Boolean).join(' '),
      sortBy: 'CALL_NUMBER',
    },
    {
      id: 'status',
      label: $localize`Status`,
      value: (it) =>
        marksOf(it)
          .map(({ label }) => label)
          .join(', '),
    },
    { id: 'due', label: $localize`Due`, value: (it) => this.due(it), format: 'code' },
    {
      id: 'collection',
      label: $localize`Collection`,
      value: (it) => it.collectionLabel,
      isHidden: true,
    },
    { id: 'copy', label: $localize`Copy number`, value: (it) => it.copyNumber, isHidden: true },
    {
      id: 'price',
      label: $localize`Replacement price`,
      value: (it) => it.price,
      format: 'number',
      isHidden: true,
    },
    {
      id: 'acquired',
      label: $localize`Acquired on`,
      value: (it) => it.acquiredOn,
      format: 'date',
      isHidden: true,
    },
    {
      id: 'publicNote',
      label: $localize`Public note`,
      value: (it) => it.publicNote,
      isHidden: true,
    },
    { id: 'staffNote', label: $localize`Staff note`, value: (it) => it.staffNote, isHidden: true },
  ];

  private due({ loan }: Holding): string | null {
    if (!loan) return null;
    return loan.isHourly
      ? this.dates.dayTime(loan.dueAt)
      : this.dates.day(this.dates.local(loan.dueAt).day);
  }
}
