import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, type RowOf } from '@carrel/web';
import { codeField } from '../../admin/code-field';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import { withAmounts } from '../items/amounts';
import {
  ItemTypeCreateDocument,
  type ItemTypeCreateInput,
  ItemTypeDeleteDocument,
  ItemTypeRowsDocument,
  type ItemTypeRowsQuery,
  ItemTypeUpdateDocument,
} from './generated/item-types';

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="itemTypes" />`,
})
export default class ItemTypesPage {
  private readonly api = inject(Api);

  protected readonly itemTypes: Settings<RowOf<ItemTypeRowsQuery>, ItemTypeCreateInput> = {
    heading: $localize`Item types`,
    description: $localize`Every item has one type, and circulation rules can differ by it.`,
    newTitle: $localize`New item type`,
    deleteWarning: $localize`Its circulation rules are deleted with it. This can't be undone.`,
    list: listState(ItemTypeRowsDocument, {
      id: 'item-types',
      sort: { field: 'NAME', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
      { id: 'notForLoan', label: $localize`Not for loan`, value: (it) => it.isNotForLoan },
      {
        id: 'price',
        label: $localize`Default price`,
        value: (it) => it.defaultPrice,
        format: 'number',
      },
    ],
    nameOf: ({ name }) => name,
    fields: (isNew) => [
      codeField(isNew),
      { name: 'name', label: $localize`Name`, isRequired: true },
      {
        name: 'defaultPrice',
        label: $localize`Default price`,
        hint: $localize`Charged for a lost item that has no price.`,
      },
      { name: 'isNotForLoan', label: $localize`Not for loan`, kind: 'switch' },
    ],
    create: (values) =>
      withAmounts(values, ['defaultPrice'], (input) =>
        this.api.mutate(ItemTypeCreateDocument, { input }),
      ),
    update: ({ code }, values) =>
      withAmounts(values, ['defaultPrice'], (input) =>
        this.api.mutate(ItemTypeUpdateDocument, { code, input }),
      ),
    delete: ({ code }) => this.api.mutate(ItemTypeDeleteDocument, { code }),
  };
}
