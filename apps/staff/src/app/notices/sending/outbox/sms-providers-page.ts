import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api, listState, type RowOf } from '@carrel/web';
import { type Settings, SettingsPage } from '../../../admin/settings-page';
import {
  SmsProviderCreateDocument,
  SmsProviderDeleteDocument,
  type SmsProviderInput,
  SmsProvidersDocument,
  type SmsProvidersQuery,
  SmsProviderUpdateDocument,
} from './generated/sms-providers';

@Component({
  imports: [SettingsPage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<staff-settings-page [of]="providers" />`,
})
export default class SmsProvidersPage {
  private readonly api = inject(Api);

  protected readonly providers: Settings<RowOf<SmsProvidersQuery>, SmsProviderInput> = {
    heading: $localize`SMS providers`,
    description: $localize`For text messages that go by e-mail. Unless there is only one, choose each patron's on their Notices tab. An import gives it by number.`,
    newTitle: $localize`New provider`,
    list: listState(SmsProvidersDocument, {
      id: 'sms-providers',
      sort: { field: 'NAME', direction: 'ASC' },
    }),
    columns: [
      { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
      { id: 'domain', label: $localize`Domain`, value: (it) => it.domain },
      { id: 'number', label: $localize`Number`, value: (it) => it.id },
    ],
    nameOf: ({ name }) => name,
    fields: () => [
      { name: 'name', label: $localize`Name`, isRequired: true },
      {
        name: 'domain',
        label: $localize`Domain`,
        isRequired: true,
        hint: $localize`What follows the @, such as sms.example.com.`,
      },
    ],
    create: (input) => this.api.mutate(SmsProviderCreateDocument, { input }),
    update: ({ id }, input) => this.api.mutate(SmsProviderUpdateDocument, { id, input }),
    delete: ({ id }) => this.api.mutate(SmsProviderDeleteDocument, { id }),
    deleteWarning: $localize`Text messages to its patrons will fail until they are given another.`,
  };
}
