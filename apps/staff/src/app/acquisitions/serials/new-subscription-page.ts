import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Icon, PageHeader } from '@carrel/web';
import { SERIALS_CRUMBS } from '../links';
import { TitlePicker } from '../parts/title-picker';
import { SubscriptionActions } from './subscription-actions';

@Component({
  imports: [Icon, MatButton, PageHeader, TitlePicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="New subscription"
      i18n-description
      description="Look in the catalogue first. A title that is not there gets a brief record."
      [crumbs]="crumbs"
    >
      <button matButton="filled" (click)="actions.add()">
        <ui-icon name="add" /> <ng-container i18n>New title</ng-container>
      </button>
    </ui-page-header>
    <staff-title-picker i18n-verb verb="Subscribe" (picked)="actions.add($event)" />
  `,
})
export default class NewSubscriptionPage {
  protected readonly actions = inject(SubscriptionActions);
  protected readonly crumbs = SERIALS_CRUMBS;
}
