import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, type RowOf } from '@carrel/web';
import { codeField } from '../../admin/code-field';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import {
  PaymentTypeCreateDocument,
  type PaymentTypeCreateInput,
  PaymentTypeDeleteDocument,
  PaymentTypesDocument,
  type PaymentTypesQuery,
  PaymentTypeUpdateDocument,
} from './generated/settings';

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="types" />`,
})
export default class PaymentTypesPage {
  private readonly api = inject(Api);

  protected readonly types: Settings<RowOf<PaymentTypesQuery>, PaymentTypeCreateInput> = {
    heading: $localize`Payment types`,
    description: $localize`The ways to pay. Those that are cash count towards what is in the drawer.`,
    newTitle: $localize`New payment type`,
    list: listState(PaymentTypesDocument, {
      id: 'payment-types',
      sort: { field: 'NAME', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
      { id: 'cash', label: $localize`Is cash`, value: (it) => it.isCash },
      { id: 'archived', label: $localize`Archived`, value: (it) => it.isArchived },
    ],
    nameOf: ({ name }) => name,
    fields: (isNew) => [
      codeField(isNew),
      { name: 'name', label: $localize`Name`, isRequired: true },
      { name: 'isCash', label: $localize`Is cash`, kind: 'switch' },
      { name: 'isArchived', label: $localize`Archived`, kind: 'switch' },
    ],
    create: (input) => this.api.mutate(PaymentTypeCreateDocument, { input }),
    update: ({ code }, input) => this.api.mutate(PaymentTypeUpdateDocument, { code, input }),
    delete: ({ code }) => this.api.mutate(PaymentTypeDeleteDocument, { code }),
  };
}
