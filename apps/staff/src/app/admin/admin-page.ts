import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PageHeader } from '@carrel/web';
import { DestinationCards } from '../shell/destination-cards';

@Component({
  imports: [DestinationCards, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Administration"
      i18n-description
      description="How the library is set up."
    />
    <staff-destination-cards place="admin" />
  `,
})
export default class AdminPage {}
