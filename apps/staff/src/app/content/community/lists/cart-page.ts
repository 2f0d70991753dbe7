import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Dialogs, Icon, PageHeader } from '@carrel/web';
import { CATALOG_CRUMBS } from '../../../catalog/catalog-links';
import { Collecting } from './collecting';
import { SelectedRecords } from './selected-records';
import { Sharing } from './sharing';

@Component({
  imports: [Icon, MatButton, PageHeader, SelectedRecords, Sharing],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Cart"
      i18n-description
      description="It is kept in this browser. To have it anywhere, save its records to a list."
      [crumbs]="crumbs"
    >
      @if (collecting.cart.size() > 0) {
        <button matButton (click)="empty()">
          <ui-icon name="bin" /><ng-container i18n>Empty</ng-container>
        </button>
        <staff-title-sharing [selection]="selection()" />
      }
    </ui-page-header>
    <staff-selected-records [selection]="selection()" [remove]="remove" />
  `,
})
export default class CartPage {
  private readonly dialogs = inject(Dialogs);

  protected readonly collecting = inject(Collecting);
  protected readonly crumbs = CATALOG_CRUMBS;
  protected readonly selection = computed(() => ({ titleIds: this.collecting.cart.ids() }));

  protected readonly remove = (ids: string[]): boolean => {
    this.collecting.cart.remove(ids);
    return true;
  };

  protected async empty(): Promise<void> {
    const isSure = await this.dialogs.confirm({
      title: $localize`Empty the cart?`,
      message: $localize`The records stay in the catalogue.`,
      action: $localize`Empty`,
    });
    if (isSure) this.collecting.cart.clear();
  }
}
