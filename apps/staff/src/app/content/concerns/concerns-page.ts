import { ChangeDetectionStrategy, Component } from '@angular/core';
import { PageHeader } from '@carrel/web';
import { TOOLS_CRUMBS } from '../community/moderation/decisions';
import { ConcernTable } from './concern-table';

@Component({
  imports: [ConcernTable, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Catalogue concerns"
      i18n-description
      description="What patrons and colleagues have found wrong in records."
      [crumbs]="crumbs"
    />
    <staff-concern-table />
  `,
})
export default class ConcernsPage {
  protected readonly crumbs = TOOLS_CRUMBS;
}
