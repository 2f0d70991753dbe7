import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { listState, PageHeader, query } from '@carrel/web';
import { ACQUISITIONS_CRUMBS } from '../links';
import { VendorChoicesDocument } from '../parts/generated/parts';
import { lateRows, ProfileMenu } from '../parts/profile-menu';
import { OrderLineRowsDocument } from './generated/lines';
import type { Line } from './line-actions';
import { LineTable } from './line-table';

@Component({
  imports: [LineTable, PageHeader, ProfileMenu],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      [heading]="heading()"
      i18n-description
      description="Receive what has come. Tick what is late, and claim it."
      [crumbs]="crumbs"
    >
      <staff-profile-menu usage="LATE_ORDERS" [label]="exportLabel()" [rows]="exported()" />
    </ui-page-header>
    <staff-line-table
      i18n-emptyText
      emptyText="Nothing is on order."
      [lines]="lines"
      [vendors]="vendors.data()?.vendors?.nodes ?? []"
      [selection]="selected()"
      (selectionChange)="selected.set($event ?? [])"
    />
  `,
})
export default class AwaitedPage {
  protected readonly crumbs = ACQUISITIONS_CRUMBS;
  protected readonly vendors = query(VendorChoicesDocument);
  protected readonly selected = signal<Line[]>([]);
  protected readonly lines = listState(OrderLineRowsDocument, {
    id: 'awaited-orders',
    urlPrefix: '',
    sort: { field: 'NUMBER', direction: 'ASC' },
    filters: ['vendor', 'due'],
    variables: ({ vendor, due }) => ({
      filter: { isAwaited: true, vendorId: vendor, isLate: due ? due === 'late' : undefined },
    }),
  });
  protected readonly heading = computed(() =>
    this.lines.filters()['due'] === 'late' ? $localize`Late orders` : $localize`On order`,
  );
  protected readonly exported = computed(() =>
    lateRows(this.selected(), this.lines.filters()['vendor']),
  );
  protected readonly exportLabel = computed(() =>
    this.selected().length > 0
      ? $localize`Export the ticked orders`
      : $localize`Export late orders`,
  );
}
