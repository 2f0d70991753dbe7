import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, choicesOf, listState, type RowOf } from '@carrel/web';
import { codeField } from '../../admin/code-field';
import { type Settings, SettingsPage } from '../../admin/settings-page';
import { CategoryMessaging } from '../../notices/sending/messaging/category-messaging';
import {
  type HistoryPrivacy,
  PatronCategoriesDocument,
  type PatronCategoriesQuery,
  PatronCategoryCreateDocument,
  type PatronCategoryCreateInput,
  PatronCategoryDeleteDocument,
  type PatronCategoryType,
  PatronCategoryUpdateDocument,
} from './generated/categories';

const TYPES: Record<PatronCategoryType, string> = {
  ADULT: $localize`Adult`,
  CHILD: $localize`Child`,
  ORGANISATION: $localize`Organisation`,
  PROFESSIONAL: $localize`Professional`,
  STAFF: $localize`Staff`,
  STATISTICAL: $localize`Statistical`,
};

const HISTORY: Record<HistoryPrivacy, string> = {
  DEFAULT: $localize`As long as the library keeps it`,
  FOREVER: $localize`For ever`,
  NEVER: $localize`Never`,
};

@Component({
  imports: [CategoryMessaging, SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <staff-settings-page [of]="categories" />
    <staff-category-messaging />
  `,
})
export default class CategoriesPage {
  private readonly api = inject(Api);

  protected readonly categories: Settings<RowOf<PatronCategoriesQuery>, PatronCategoryCreateInput> =
    {
      heading: $localize`Patron categories`,
      description: $localize`A membership runs for a number of months, or until a fixed day.`,
      newTitle: $localize`New category`,
      list: listState(PatronCategoriesDocument, {
        id: 'patron-categories',
        sort: { field: 'NAME', direction: 'ASC' },
      }),
      columns: [
        { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
        { id: 'code', label: $localize`Code`, value: (it) => it.code, sortBy: 'CODE' },
        { id: 'type', label: $localize`Type`, value: (it) => TYPES[it.type], sortBy: 'TYPE' },
        {
          id: 'months',
          label: $localize`Months`,
          value: (it) => it.enrolmentMonths,
          format: 'number',
        },
        {
          id: 'until',
          label: $localize`End date`,
          value: (it) => it.enrolmentUntil,
          format: 'date',
        },
        {
          id: 'history',
          label: $localize`Keep borrowing history`,
          value: (it) => HISTORY[it.defaultHistoryPrivacy],
        },
        { id: 'overdue', label: $localize`Overdue notices`, value: (it) => it.getsOverdueNotices },
      ],
      nameOf: ({ name }) => name,
      defaults: () => ({
        type: 'ADULT',
        enrolmentMonths: 12,
        defaultHistoryPrivacy: 'DEFAULT',
        getsOverdueNotices: true,
      }),
      fields: (isNew) => [
        codeField(isNew),
        { name: 'name', label: $localize`Name`, isRequired: true },
        {
          name: 'enrolmentMonths',
          label: $localize`Months of membership`,
          kind: 'number',
          hint: $localize`Give either this or an end date.`,
        },
        { name: 'enrolmentUntil', label: $localize`End date`, kind: 'date' },
        {
          name: 'type',
          label: $localize`Type`,
          kind: 'choice',
          isRequired: true,
          choices: choicesOf(TYPES),
        },
        {
          name: 'defaultHistoryPrivacy',
          label: $localize`Keep borrowing history`,
          kind: 'choice',
          isRequired: true,
          choices: choicesOf(HISTORY),
          hint: $localize`What a new patron starts with.`,
        },
        { name: 'getsOverdueNotices', label: $localize`Overdue notices`, kind: 'switch' },
      ],
      create: (input) => this.api.mutate(PatronCategoryCreateDocument, { input }),
      update: ({ code }, input) => this.api.mutate(PatronCategoryUpdateDocument, { code, input }),
      delete: ({ code }) => this.api.mutate(PatronCategoryDeleteDocument, { code }),
    };
}
