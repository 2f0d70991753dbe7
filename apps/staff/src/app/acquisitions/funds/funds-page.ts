import { ChangeDetectionStrategy, Component, inject, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  type Column,
  DataTable,
  Icon,
  listState,
  PageHeader,
  type RecordEditing,
  RecordTable,
  type RowOf,
  Session,
} from '@carrel/web';
import { ACQUISITIONS_CRUMBS } from '../links';
import { moneyFormatter, withAmount } from '../parts/amounts';
import {
  FundCreateDocument,
  FundDeleteDocument,
  type FundInput,
  FundRowsDocument,
  type FundRowsQuery,
  FundUpdateDocument,
} from './generated/funds';

type Fund = RowOf<FundRowsQuery>;

@Component({
  imports: [DataTable, Icon, MatButton, PageHeader, RecordTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Funds"
      i18n-description
      description="A line counts as ordered from when it is put in a basket, and as spent when it comes."
      [crumbs]="crumbs"
    >
      @if (mayEdit) {
        <button matButton="filled" (click)="table()?.add()">
          <ui-icon name="add" /> <ng-container i18n>New fund</ng-container>
        </button>
      }
    </ui-page-header>
    @if (mayEdit) {
      <ui-record-table
        i18n-label
        label="Funds"
        [list]="funds"
        [columns]="columns"
        [editing]="editing"
      />
    } @else {
      <ui-data-table i18n-label label="Funds" [list]="funds" [columns]="columns" />
    }
  `,
})
export default class FundsPage {
  private readonly api = inject(Api);
  private readonly money = moneyFormatter();

  protected readonly table = viewChild(RecordTable);
  protected readonly crumbs = ACQUISITIONS_CRUMBS;
  protected readonly mayEdit = inject(Session).may('acquisition.budget_manage');
  protected readonly funds = listState(FundRowsDocument, {
    id: 'funds',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly columns: Column<Fund>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'code', label: $localize`Code`, value: (it) => it.code, format: 'code', sortBy: 'CODE' },
    { id: 'period', label: $localize`Period`, value: (it) => it.period, sortBy: 'PERIOD' },
    { id: 'open', label: $localize`Open`, value: (it) => !it.isClosed },
    {
      id: 'amount',
      label: $localize`Amount`,
      value: (it) => this.money(it.amount),
      format: 'number',
      sortBy: 'AMOUNT',
    },
    {
      id: 'ordered',
      label: $localize`Ordered`,
      value: (it) => this.money(it.ordered),
      format: 'number',
    },
    { id: 'spent', label: $localize`Spent`, value: (it) => this.money(it.spent), format: 'number' },
    {
      id: 'available',
      label: $localize`Available`,
      value: (it) => this.money(it.available),
      format: 'number',
    },
    { id: 'note', label: $localize`Note`, value: (it) => it.note, isHidden: true },
  ];

  protected readonly editing: RecordEditing<Fund, FundInput> = {
    newTitle: $localize`New fund`,
    nameOf: ({ name }) => name,
    fields: () => [
      { name: 'name', label: $localize`Name`, isRequired: true },
      { name: 'code', label: $localize`Code`, isRequired: true },
      { name: 'amount', label: $localize`Amount`, isRequired: true },
      {
        name: 'period',
        label: $localize`Period`,
        hint: $localize`The budget or year, such as 2027.`,
      },
      { name: 'note', label: $localize`Note`, kind: 'note' },
      { name: 'isClosed', label: $localize`Closed to new orders`, kind: 'switch' },
    ],
    create: (values) =>
      withAmount(values, 'amount', (input) => this.api.mutate(FundCreateDocument, { input })),
    update: ({ id }, changes) =>
      withAmount(changes, 'amount', (input) => this.api.mutate(FundUpdateDocument, { id, input })),
    delete: ({ id }) => this.api.mutate(FundDeleteDocument, { id }),
  };
}
