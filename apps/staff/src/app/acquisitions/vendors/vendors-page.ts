import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  listState,
  PageHeader,
  type RowOf,
  Session,
} from '@carrel/web';
import { ACQUISITIONS_CRUMBS, MANAGE_VENDORS, SERIALS_CRUMBS, vendorLink } from '../links';
import {
  VendorCreateDocument,
  type VendorInput,
  VendorRowsDocument,
  type VendorRowsQuery,
} from './generated/vendors';
import { VENDOR_FIELDS } from './vendor-fields';

@Component({
  imports: [DataTable, Icon, MatButton, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Vendors"
      i18n-description
      description="The booksellers and agents from whom the library buys."
      [crumbs]="crumbs"
    >
      @if (mayEdit) {
        <button matButton="filled" (click)="add()">
          <ui-icon name="add" /> <ng-container i18n>New vendor</ng-container>
        </button>
      }
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Vendors"
      i18n-emptyText
      emptyText="There are no vendors yet."
      [list]="vendors"
      [columns]="columns"
      [rowLink]="link"
    />
  `,
})
export default class VendorsPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly session = inject(Session);

  protected readonly crumbs = this.session.uses('UseAcquisitions')
    ? ACQUISITIONS_CRUMBS
    : SERIALS_CRUMBS;
  protected readonly mayEdit = this.session.may(MANAGE_VENDORS);
  protected readonly link = vendorLink;
  protected readonly vendors = listState(VendorRowsDocument, {
    id: 'vendors',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly columns: Column<RowOf<VendorRowsQuery>>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'phone', label: $localize`Phone`, value: (it) => it.phone },
    { id: 'account', label: $localize`Our customer number`, value: (it) => it.accountNumber },
    { id: 'inUse', label: $localize`In use`, value: (it) => !it.isRetired },
    {
      id: 'days',
      label: $localize`Days to deliver`,
      value: (it) => it.deliveryDays,
      format: 'number',
    },
  ];

  protected async add(): Promise<void> {
    let id: string | undefined;
    await this.dialogs.form<VendorInput>({
      title: $localize`New vendor`,
      fields: VENDOR_FIELDS,
      initial: { deliveryDays: 30 },
      save: async (input) => {
        const answer = await this.api.mutate(VendorCreateDocument, { input });
        id = answer.vendor?.id;
        return answer;
      },
    });
    if (id) await this.router.navigateByUrl(vendorLink({ id }));
  }
}
