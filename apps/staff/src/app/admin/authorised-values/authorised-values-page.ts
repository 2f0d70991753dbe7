import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Icon, ListFilter, listState, query, RecordTable, type RowOf } from '@carrel/web';
import { codeField } from '../code-field';
import { type Settings, SettingsPage } from '../settings-page';
import {
  AuthorisedValueCategoryCreateDocument,
  type AuthorisedValueCategoryCreateInput,
  AuthorisedValueCategoryDeleteDocument,
  AuthorisedValueCategoryUpdateDocument,
  AuthorisedValueCreateDocument,
  type AuthorisedValueCreateInput,
  AuthorisedValueDeleteDocument,
  AuthorisedValuesDocument,
  type AuthorisedValuesQuery,
  AuthorisedValueUpdateDocument,
  ValueCategoriesDocument,
  type ValueCategoriesQuery,
  ValueCategoryChoicesDocument,
} from './generated/authorised-values';

@Component({
  imports: [Icon, ListFilter, MatButton, RecordTable, SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-settings-page [of]="values">
      <ui-list-filter
        name="category"
        i18n-label
        label="Category"
        [list]="values.list"
        [choices]="categoryChoices()"
      />
    </staff-settings-page>
    <section class="stack">
      <div class="row spread">
        <div>
          <h2>{{ categories.heading }}</h2>
          <p class="muted">{{ categories.description }}</p>
        </div>
        <button matButton="outlined" (click)="table.add()">
          <ui-icon name="add" />
          {{ categories.newTitle }}
        </button>
      </div>
      <ui-record-table
        #table
        [label]="categories.heading"
        [list]="categories.list"
        [columns]="categories.columns"
        [editing]="categories"
      />
    </section>
  `,
  styles: `
    section {
      margin-top: 32px;
    }
  `,
})
export default class AuthorisedValuesPage {
  private readonly api = inject(Api);
  private readonly allCategories = query(ValueCategoryChoicesDocument).data;

  protected readonly categoryChoices = computed(
    () => this.allCategories()?.authorisedValueCategories.nodes ?? [],
  );

  protected readonly values: Settings<RowOf<AuthorisedValuesQuery>, AuthorisedValueCreateInput> = {
    heading: $localize`Authorised values`,
    description: $localize`The values that staff choose from. Each belongs to a category.`,
    newTitle: $localize`New value`,
    list: listState(AuthorisedValuesDocument, {
      id: 'authorised-values',
      sort: { field: 'CATEGORY', direction: 'ASC' },
      filters: ['category'],
      variables: ({ category }) => (category ? { filter: { categoryCode: { eq: category } } } : {}),
    }),
    columns: [
      { id: 'label', label: $localize`Label`, value: (it) => it.label, sortBy: 'LABEL' },
      { id: 'value', label: $localize`Value`, value: (it) => it.value, sortBy: 'VALUE' },
      {
        id: 'category',
        label: $localize`Category`,
        value: (it) => it.categoryCode,
        sortBy: 'CATEGORY',
      },
      { id: 'publicLabel', label: $localize`Label for patrons`, value: (it) => it.publicLabel },
    ],
    nameOf: ({ label }) => label,
    defaults: () => ({ categoryCode: this.values.list.filters()['category'] }),
    fields: (isNew) => [
      {
        name: 'categoryCode',
        label: $localize`Category`,
        kind: 'choice',
        choices: this.categoryChoices(),
        isRequired: isNew,
        isFixed: !isNew,
        hint: this.categoryChoices().length === 0 ? $localize`Add a category first.` : undefined,
      },
      {
        name: 'value',
        label: $localize`Value`,
        isRequired: isNew,
        isFixed: !isNew,
        hint: $localize`What records hold. It never changes.`,
      },
      { name: 'label', label: $localize`Label`, isRequired: true },
      { name: 'publicLabel', label: $localize`Label for patrons`, hint: $localize`If it differs.` },
    ],
    create: (input) => this.api.mutate(AuthorisedValueCreateDocument, { input }),
    update: ({ id }, input) => this.api.mutate(AuthorisedValueUpdateDocument, { id, input }),
    delete: ({ id }) => this.api.mutate(AuthorisedValueDeleteDocument, { id }),
    deleteWarning: $localize`It can no longer be chosen. Records that hold it keep it.`,
  };

  protected readonly categories: Settings<
    RowOf<ValueCategoriesQuery>,
    AuthorisedValueCategoryCreateInput
  > = {
    heading: $localize`Categories`,
    description: $localize`A field, such as a patron attribute, takes the values of one category.`,
    newTitle: $localize`New category`,
    list: listState(ValueCategoriesDocument, {
      id: 'value-categories',
      sort: { field: 'CODE', direction: 'ASC' },
    }),
    columns: [
      { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
      {
        id: 'description',
        label: $localize`Description`,
        value: (it) => it.description,
        sortBy: 'DESCRIPTION',
      },
    ],
    nameOf: ({ code }) => code,
    fields: (isNew) => [codeField(isNew), { name: 'description', label: $localize`Description` }],
    create: (input) => this.api.mutate(AuthorisedValueCategoryCreateDocument, { input }),
    update: ({ code }, input) =>
      this.api.mutate(AuthorisedValueCategoryUpdateDocument, { code, input }),
    delete: ({ code }) => this.api.mutate(AuthorisedValueCategoryDeleteDocument, { code }),
  };
}
