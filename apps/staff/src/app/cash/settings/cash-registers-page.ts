import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, type RowOf, Session } from '@carrel/web';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import { currentLibrary, libraryChoices } from '../../circulation/libraries';
import { moneyText } from '../money';
import {
  CashRegisterCreateDocument,
  type CashRegisterCreateInput,
  CashRegisterDeleteDocument,
  CashRegistersDocument,
  type CashRegistersQuery,
  CashRegisterUpdateDocument,
} from './generated/settings';

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="registers" />`,
})
export default class CashRegistersPage {
  private readonly api = inject(Api);
  private readonly site = inject(Session).site;
  private readonly libraries = libraryChoices();
  private readonly library = currentLibrary();

  protected readonly registers: Settings<RowOf<CashRegistersQuery>, CashRegisterCreateInput> = {
    heading: $localize`Cash registers`,
    description: $localize`Money is recorded against them while the preference UseCashRegisters is on.`,
    newTitle: $localize`New register`,
    list: listState(CashRegistersDocument, {
      id: 'cash-registers',
      sort: { field: 'LIBRARY', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      {
        id: 'library',
        label: $localize`Library`,
        value: (it) => it.library.name,
        sortBy: 'LIBRARY',
      },
      { id: 'description', label: $localize`Description`, value: (it) => it.description },
      {
        id: 'float',
        label: $localize`Starting float`,
        value: (it) =>
          moneyText({ amount: it.startingFloat ?? '0', currency: this.site()?.currency ?? '' }),
        format: 'number',
      },
      { id: 'default', label: $localize`Default`, value: (it) => it.isDefault },
      { id: 'archived', label: $localize`Archived`, value: (it) => it.isArchived },
    ],
    nameOf: ({ name }) => name,
    defaults: () => ({ libraryCode: this.library() }),
    fields: (isNew) => [
      { name: 'name', label: $localize`Name`, isRequired: true },
      {
        name: 'libraryCode',
        label: $localize`Library`,
        kind: 'choice',
        choices: this.libraries(),
        isRequired: isNew,
        isFixed: !isNew,
      },
      { name: 'description', label: $localize`Description` },
      {
        name: 'startingFloat',
        label: $localize`Starting float`,
        hint: $localize`The cash that stays in the drawer.`,
      },
      { name: 'isDefault', label: $localize`The library's default`, kind: 'switch' },
      { name: 'isArchived', label: $localize`Archived`, kind: 'switch' },
    ],
    create: (input) => this.api.mutate(CashRegisterCreateDocument, { input }),
    update: ({ id }, input) => this.api.mutate(CashRegisterUpdateDocument, { id, input }),
    delete: ({ id }) => this.api.mutate(CashRegisterDeleteDocument, { id }),
  };
}
