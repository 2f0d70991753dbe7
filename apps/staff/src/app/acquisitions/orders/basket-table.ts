import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Dates,
  ListFilter,
  listState,
  type Tone,
} from '@carrel/web';
import { basketLink } from '../links';
import { moneyFormatter } from '../parts/amounts';
import { BasketRowsDocument, type BasketValuesFragment as Basket } from './generated/baskets';

export function basketStatus(
  { orderedOn, expectedOn, copiesToCome }: Basket,
  today: string,
): { label: string; tone: Tone } {
  if (!orderedOn) return { label: $localize`Open`, tone: 'neutral' };
  if (copiesToCome === 0) return { label: $localize`Finished`, tone: 'good' };
  return expectedOn && expectedOn < today
    ? { label: $localize`Late`, tone: 'warn' }
    : { label: $localize`Ordered`, tone: 'info' };
}

@Component({
  selector: 'staff-basket-table',
  imports: [Cell, Chip, DataTable, ListFilter],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Baskets"
      i18n-emptyText
      emptyText="There are no baskets yet. Each holds one order to one vendor."
      [list]="baskets"
      [columns]="columns"
      [rowLink]="link"
    >
      <ui-list-filter name="state" i18n-label label="Status" [list]="baskets" [choices]="states" />
      <ng-template uiCell="status" [of]="baskets" let-basket>
        <ui-chip [tone]="statusOf(basket).tone">{{ statusOf(basket).label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class BasketTable {
  readonly vendorId = input<string>();

  private readonly dates = inject(Dates);
  private readonly money = moneyFormatter();

  protected readonly link = basketLink;
  protected readonly states = choicesOf({ open: $localize`Open`, ordered: $localize`Ordered` });
  protected readonly baskets = listState(BasketRowsDocument, {
    id: 'baskets',
    sort: { field: 'CREATED_ON', direction: 'DESC' },
    filters: ['state'],
    variables: ({ state }) => ({
      filter: { vendorId: { eq: this.vendorId() }, isOpen: state ? state === 'open' : undefined },
    }),
  });
  protected readonly columns: Column<Basket>[] = [
    { id: 'name', label: $localize`Basket`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'vendor', label: $localize`Vendor`, value: (it) => it.vendor.name },
    { id: 'library', label: $localize`Library`, value: (it) => it.library.name },
    { id: 'status', label: $localize`Status`, value: (it) => this.statusOf(it).label },
    {
      id: 'createdOn',
      label: $localize`Started`,
      value: (it) => it.createdOn,
      format: 'date',
      sortBy: 'CREATED_ON',
    },
    {
      id: 'orderedOn',
      label: $localize`Ordered`,
      value: (it) => it.orderedOn,
      format: 'date',
      sortBy: 'ORDERED_ON',
    },
    { id: 'lines', label: $localize`Lines`, value: (it) => it.lineCount, format: 'number' },
    { id: 'total', label: $localize`Total`, value: (it) => this.money(it.total), format: 'number' },
  ];

  protected statusOf(basket: Basket): ReturnType<typeof basketStatus> {
    return basketStatus(basket, this.dates.today());
  }
}
