import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, type RowOf, Session } from '@carrel/web';
import { codeField } from '../../admin/code-field';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import { moneyText } from '../money';
import {
  AccountTypeCreateDocument,
  type AccountTypeCreateInput,
  AccountTypeDeleteDocument,
  AccountTypesDocument,
  type AccountTypesQuery,
  AccountTypeUpdateDocument,
} from './generated/settings';

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="types" />`,
})
export default class AccountTypesPage {
  private readonly api = inject(Api);
  private readonly site = inject(Session).site;

  protected readonly types: Settings<RowOf<AccountTypesQuery>, AccountTypeCreateInput> = {
    heading: $localize`Charges and credits`,
    description: $localize`What can stand on a patron's account, and what the point of sale sells.`,
    newTitle: $localize`New type`,
    list: listState(AccountTypesDocument, {
      id: 'account-types',
      sort: { field: 'NAME', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
      {
        id: 'side',
        label: $localize`Kind`,
        value: (it) => (it.isCredit ? $localize`Credit` : $localize`Charge`),
      },
      {
        id: 'amount',
        label: $localize`Usual amount`,
        value: ({ defaultAmount: amount }) =>
          amount && moneyText({ amount, currency: this.site()?.currency ?? '' }),
        format: 'number',
      },
      { id: 'manual', label: $localize`Staff can add it`, value: (it) => it.isManual },
      { id: 'sold', label: $localize`For sale`, value: (it) => it.isSold },
      { id: 'system', label: $localize`Built in`, value: (it) => it.isSystem },
      { id: 'archived', label: $localize`Archived`, value: (it) => it.isArchived },
    ],
    nameOf: ({ name }) => name,
    defaults: () => ({ isManual: true }),
    fields: (isNew) => [
      codeField(isNew),
      { name: 'name', label: $localize`Name`, isRequired: true },
      { name: 'defaultAmount', label: $localize`Usual amount or price` },
      {
        name: 'isCredit',
        label: $localize`A credit, not a charge`,
        kind: 'switch',
        isFixed: !isNew,
      },
      { name: 'isManual', label: $localize`Staff can add it`, kind: 'switch' },
      { name: 'isSold', label: $localize`For sale`, kind: 'switch' },
      { name: 'isArchived', label: $localize`Archived`, kind: 'switch' },
    ],
    create: (input) => this.api.mutate(AccountTypeCreateDocument, { input }),
    update: ({ code }, input) => this.api.mutate(AccountTypeUpdateDocument, { code, input }),
    delete: ({ code }) => this.api.mutate(AccountTypeDeleteDocument, { code }),
  };
}
