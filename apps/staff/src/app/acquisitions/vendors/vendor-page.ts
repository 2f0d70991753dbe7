import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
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
  PageState,
  query,
  type RecordEditing,
  RecordTable,
  type RowOf,
  Session,
} from '@carrel/web';
import { MANAGE_VENDORS, VIEW_ORDERS } from '../links';
import { BasketTable } from '../orders/basket-table';
import { type Fact, Facts } from '../parts/facts';
import { Prompts } from '../parts/prompts';
import {
  VendorContactCreateDocument,
  VendorContactDeleteDocument,
  type VendorContactInput,
  VendorContactRowsDocument,
  type VendorContactRowsQuery,
  VendorContactUpdateDocument,
  VendorDeleteDocument,
  type VendorInput,
  VendorUpdateDocument,
  type VendorValuesFragment,
  ViewedVendorDocument,
} from './generated/vendors';
import { CONTACT_FIELDS, VENDOR_FIELDS } from './vendor-fields';

type Contact = RowOf<VendorContactRowsQuery>;

@Component({
  imports: [BasketTable, DataTable, Facts, Icon, MatButton, PageHeader, PageState, RecordTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let vendor = answer.data()?.vendor;
    <ui-page-header [heading]="heading()" [crumbs]="crumbs">
      @if (vendor && mayEdit) {
        <button matButton (click)="delete(vendor)">
          <ui-icon name="bin" /> <ng-container i18n>Delete</ng-container>
        </button>
        <button matButton (click)="edit(vendor)">
          <ui-icon name="edit" /> <ng-container i18n>Edit</ng-container>
        </button>
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!vendor && missing">
      @if (vendor) {
        <div class="stack">
          <staff-facts [of]="factsOf(vendor)" />
          @if (mayEdit) {
            <div class="row spread">
              <h2 i18n>Contacts</h2>
              <button matButton="outlined" (click)="table.add()">
                <ui-icon name="add" /> <ng-container i18n>New contact</ng-container>
              </button>
            </div>
            <ui-record-table
              #table
              i18n-label
              label="Contacts"
              [list]="contacts"
              [columns]="columns"
              [editing]="editing"
            />
          } @else {
            <h2 i18n>Contacts</h2>
            <ui-data-table i18n-label label="Contacts" [list]="contacts" [columns]="columns" />
          }
          @if (showsBaskets) {
            <h2 i18n>Baskets</h2>
            <staff-basket-table [vendorId]="vendor.id" />
          }
        </div>
      }
    </ui-page-state>
  `,
})
export default class VendorPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly prompts = inject(Prompts);
  private readonly router = inject(Router);
  private readonly session = inject(Session);

  protected readonly crumbs = [{ label: $localize`Vendors`, link: '/acquisitions/vendors' }];
  protected readonly missing = $localize`There is no such vendor.`;
  protected readonly mayEdit = this.session.may(MANAGE_VENDORS);
  protected readonly showsBaskets =
    this.session.uses('UseAcquisitions') && this.session.may(VIEW_ORDERS);
  protected readonly answer = query(ViewedVendorDocument, () => ({ id: this.id() }));
  protected readonly heading = computed(
    () => this.answer.data()?.vendor?.name ?? $localize`Vendor`,
  );
  protected readonly contacts = listState(VendorContactRowsDocument, {
    id: 'vendor-contacts',
    variables: () => ({ filter: { vendorId: { eq: this.id() } } }),
  });

  protected readonly columns: Column<Contact>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'position', label: $localize`Position`, value: (it) => it.position },
    { id: 'email', label: $localize`E-mail`, value: (it) => it.email },
    { id: 'phone', label: $localize`Phone`, value: (it) => it.phone },
    { id: 'orders', label: $localize`Orders`, value: (it) => it.takesOrders },
    { id: 'orderClaims', label: $localize`Late orders`, value: (it) => it.takesOrderClaims },
    { id: 'issueClaims', label: $localize`Late issues`, value: (it) => it.takesIssueClaims },
    { id: 'primary', label: $localize`Primary`, value: (it) => it.isPrimary },
  ];

  protected readonly editing: RecordEditing<Contact, VendorContactInput> = {
    newTitle: $localize`New contact`,
    nameOf: ({ name }) => name,
    fields: () => CONTACT_FIELDS,
    create: (input) => this.api.mutate(VendorContactCreateDocument, { vendorId: this.id(), input }),
    update: ({ id }, input) => this.api.mutate(VendorContactUpdateDocument, { id, input }),
    delete: ({ id }) => this.api.mutate(VendorContactDeleteDocument, { id }),
  };

  protected factsOf(vendor: VendorValuesFragment): Fact[] {
    return [
      [$localize`Address`, vendor.address],
      [$localize`Phone`, vendor.phone],
      [$localize`Web address`, vendor.url],
      [$localize`Our customer number`, vendor.accountNumber],
      [$localize`Days to deliver`, String(vendor.deliveryDays)],
      [$localize`Status`, vendor.isRetired ? $localize`No longer used` : null],
      [$localize`Note`, vendor.note],
    ];
  }

  protected edit(vendor: VendorValuesFragment): Promise<boolean> {
    const dialog = this.dialogs.form<VendorInput>({
      title: $localize`Edit ${vendor.name}`,
      fields: [
        ...VENDOR_FIELDS,
        { name: 'isRetired', label: $localize`No longer used`, kind: 'switch' },
      ],
      initial: vendor,
      save: (_, input) => this.api.mutate(VendorUpdateDocument, { id: vendor.id, input }),
    });
    return this.prompts.told(dialog, $localize`Saved.`);
  }

  protected async delete({ id, name }: VendorValuesFragment): Promise<void> {
    if (
      await this.prompts.delete(
        name,
        $localize`Its contacts go with it. This can't be undone.`,
        () => this.api.mutate(VendorDeleteDocument, { id }),
      )
    )
      await this.router.navigateByUrl(this.crumbs[0].link);
  }
}
