import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Chip, Icon, PageHeader, query, Session } from '@carrel/web';
import { Block } from '../../content/publishing/reading/block';
import { MANAGE_ORDERS } from '../links';
import { BasketActions } from './basket-actions';
import { BasketTable } from './basket-table';
import { OrderFiguresDocument, PendingSuggestionCountDocument } from './generated/baskets';

@Component({
  imports: [BasketTable, Block, Chip, Icon, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Acquisitions"
      i18n-description
      description="Fill a basket, send it to its vendor, and receive what comes."
    >
      @if (mayOrder) {
        <button matButton="filled" (click)="actions.add()">
          <ui-icon name="add" /> <ng-container i18n>New basket</ng-container>
        </button>
      }
    </ui-page-header>
    <div class="stack">
      <nav class="row" i18n-aria-label aria-label="Acquisitions">
        <a matButton="outlined" routerLink="orders">
          <ui-icon name="localShipping" /> <ng-container i18n>On order</ng-container>&ngsp;
          @if (figures.data()?.awaited?.totalCount; as count) {
            <ui-chip>{{ count }}</ui-chip>
          }
        </a>
        <a matButton="outlined" routerLink="orders" [queryParams]="{ due: 'late' }">
          <ui-icon name="schedule" /> <ng-container i18n>Late orders</ng-container>&ngsp;
          @if (figures.data()?.late?.totalCount; as count) {
            <ui-chip tone="warn">{{ count }}</ui-chip>
          }
        </a>
        @if (showsSuggestions) {
          <a matButton="outlined" routerLink="suggestions">
            <ui-icon name="chat" /> <ng-container i18n>Suggestions</ng-container>&ngsp;
            @if (pending.data()?.purchaseSuggestions?.totalCount; as count) {
              <ui-chip tone="warn">{{ count }}</ui-chip>
            }
          </a>
        }
        <a matButton="outlined" routerLink="funds"
          ><ui-icon name="accountBalance" /> <ng-container i18n>Funds</ng-container></a
        >
        <a matButton="outlined" routerLink="vendors"
          ><ui-icon name="sell" /> <ng-container i18n>Vendors</ng-container></a
        >
      </nav>
      <staff-basket-table />
    </div>
    <staff-block location="StaffAcquisitionsHome" />
  `,
})
export default class AcquisitionsPage {
  private readonly session = inject(Session);

  protected readonly actions = inject(BasketActions);
  protected readonly mayOrder = this.session.may(MANAGE_ORDERS);
  protected readonly showsSuggestions =
    this.session.uses('suggestion') && this.session.may('suggestions.suggestions_manage');
  protected readonly figures = query(OrderFiguresDocument);
  protected readonly pending = query(PendingSuggestionCountDocument, () =>
    this.showsSuggestions ? {} : undefined,
  );
}
