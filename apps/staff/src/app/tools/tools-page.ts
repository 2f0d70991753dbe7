import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PageHeader } from '@carrel/web';
import { DestinationCards } from '../shell/destination-cards';

@Component({
  imports: [DestinationCards, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Tools"
      i18n-description
      description="Every bulk change is previewed first, and can be undone."
    />
    <staff-destination-cards place="tools" />
  `,
})
export default class ToolsPage {}
