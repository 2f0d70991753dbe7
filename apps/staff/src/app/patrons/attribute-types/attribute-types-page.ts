import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, query, type RowOf } from '@carrel/web';
import { ValueCategoryChoicesDocument } from '../../admin/authorised-values/generated/authorised-values';
import { codeField } from '../../admin/code-field';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import {
  AttributeTypesDocument,
  type AttributeTypesQuery,
  PatronAttributeTypeCreateDocument,
  type PatronAttributeTypeCreateInput,
  PatronAttributeTypeDeleteDocument,
  PatronAttributeTypeUpdateDocument,
} from './generated/attribute-types';

type Row = RowOf<AttributeTypesQuery>;

const RULES = [
  {
    name: 'isRepeatable',
    label: $localize`Repeatable`,
    hint: $localize`A patron may have several values.`,
  },
  {
    name: 'isUnique',
    label: $localize`Unique`,
    hint: $localize`No two patrons share a value, so an import can match on it.`,
  },
  {
    name: 'isSearchable',
    label: $localize`Searchable`,
    hint: $localize`A whole value finds its patron.`,
  },
  {
    name: 'isMandatory',
    label: $localize`Mandatory`,
    hint: $localize`Every new patron needs a value.`,
  },
] as const;

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="types" />`,
})
export default class AttributeTypesPage {
  private readonly api = inject(Api);
  private readonly valueCategories = query(ValueCategoryChoicesDocument).data;

  protected readonly types: Settings<Row, PatronAttributeTypeCreateInput> = {
    heading: $localize`Patron attribute types`,
    description: $localize`Your own fields on patron records, such as a student number.`,
    newTitle: $localize`New attribute type`,
    list: listState(AttributeTypesDocument, {
      id: 'attribute-types',
      sort: { field: 'NAME', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
      {
        id: 'values',
        label: $localize`Values`,
        value: (it) => it.authorisedValueCategoryCode ?? $localize`Any text`,
      },
      ...RULES.map(({ name, label }) => ({ id: name, label, value: (it: Row) => it[name] })),
    ],
    nameOf: ({ name }) => name,
    fields: (isNew) => [
      codeField(isNew),
      { name: 'name', label: $localize`Name`, isRequired: true },
      {
        name: 'authorisedValueCategoryCode',
        label: $localize`Authorised values`,
        kind: 'choice',
        isWide: true,
        hint: $localize`Without a category, staff may type any text.`,
        choices: this.valueCategories()?.authorisedValueCategories.nodes,
      },
      ...RULES.map((rule) => ({ ...rule, kind: 'switch' as const })),
    ],
    create: (input) => this.api.mutate(PatronAttributeTypeCreateDocument, { input }),
    update: ({ code }, input) =>
      this.api.mutate(PatronAttributeTypeUpdateDocument, { code, input }),
    delete: ({ code }) => this.api.mutate(PatronAttributeTypeDeleteDocument, { code }),
  };
}
