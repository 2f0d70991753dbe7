import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, type RowOf } from '@carrel/web';
import { codeField } from '../code-field';
import { type Settings, SettingsPage } from '../settings-page';
import {
  LibrariesDocument,
  type LibrariesQuery,
  LibraryCreateDocument,
  type LibraryCreateInput,
  LibraryDeleteDocument,
  LibraryUpdateDocument,
} from './generated/libraries';

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="libraries" />`,
})
export default class LibrariesPage {
  private readonly api = inject(Api);

  protected readonly libraries: Settings<RowOf<LibrariesQuery>, LibraryCreateInput> = {
    heading: $localize`Libraries`,
    description: $localize`The branches. Every patron belongs to one.`,
    newTitle: $localize`New library`,
    list: listState(LibrariesDocument, {
      id: 'libraries',
      sort: { field: 'NAME', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
      { id: 'address', label: $localize`Address`, value: (it) => it.address },
      { id: 'city', label: $localize`City`, value: (it) => it.city, sortBy: 'CITY' },
      { id: 'phone', label: $localize`Phone`, value: (it) => it.phone, format: 'code' },
      { id: 'email', label: $localize`E-mail`, value: (it) => it.email },
      { id: 'url', label: $localize`Web page`, value: (it) => it.url, isHidden: true },
      { id: 'notes', label: $localize`Notes`, value: (it) => it.notes, isHidden: true },
    ],
    nameOf: ({ name }) => name,
    fields: (isNew) => [
      codeField(isNew),
      { name: 'name', label: $localize`Name`, isRequired: true },
      { name: 'address', label: $localize`Address` },
      { name: 'address2', label: $localize`Address line 2` },
      { name: 'city', label: $localize`City` },
      { name: 'state', label: $localize`State` },
      { name: 'postcode', label: $localize`Postcode` },
      { name: 'country', label: $localize`Country` },
      { name: 'phone', label: $localize`Phone` },
      { name: 'email', label: $localize`E-mail`, kind: 'email' },
      { name: 'url', label: $localize`Web page`, isWide: true },
      { name: 'notes', label: $localize`Notes`, kind: 'note' },
    ],
    create: (input) => this.api.mutate(LibraryCreateDocument, { input }),
    update: ({ code }, input) => this.api.mutate(LibraryUpdateDocument, { code, input }),
    delete: ({ code }) => this.api.mutate(LibraryDeleteDocument, { code }),
  };
}
