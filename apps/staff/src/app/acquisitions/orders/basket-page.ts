import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Dates, Icon, listState, PageHeader, PageState, query, Session } from '@carrel/web';
import { ACQUISITIONS_CRUMBS, MANAGE_ORDERS, vendorLink } from '../links';
import { moneyFormatter } from '../parts/amounts';
import { type Fact, Facts } from '../parts/facts';
import { ProfileMenu } from '../parts/profile-menu';
import { BasketActions } from './basket-actions';
import { basketStatus } from './basket-table';
import { type BasketValuesFragment, ViewedBasketDocument } from './generated/baskets';
import { OrderLineRowsDocument } from './generated/lines';
import { LineTable } from './line-table';

@Component({
  imports: [Facts, Icon, LineTable, MatButton, PageHeader, PageState, ProfileMenu, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let basket = answer.data()?.basket;
    <ui-page-header [heading]="heading()" [crumbs]="crumbs()">
      @if (basket) {
        <staff-profile-menu
          usage="BASKET"
          i18n-label
          label="Export"
          [rows]="{ basket: basket.id }"
        />
      }
      @if (basket && mayOrder) {
        <button matButton (click)="actions.edit(basket)">
          <ui-icon name="edit" /> <ng-container i18n>Edit</ng-container>
        </button>
        @if (!basket.orderedOn) {
          <button matButton (click)="actions.delete(basket)">
            <ui-icon name="bin" /> <ng-container i18n>Delete</ng-container>
          </button>
          @if (basket.copiesToCome > 0) {
            <button matButton (click)="actions.close(basket)">
              <ui-icon name="check" /> <ng-container i18n>Mark as ordered</ng-container>
            </button>
            <button matButton="filled" (click)="actions.email(basket)">
              <ui-icon name="send" /> <ng-container i18n>E-mail order</ng-container>
            </button>
          }
        } @else if (basket.copiesToCome > 0) {
          @if (basket.copiesReceived === 0) {
            <button matButton (click)="actions.reopen(basket)">
              <ui-icon name="undo" /> <ng-container i18n>Reopen</ng-container>
            </button>
          }
          <button matButton (click)="actions.email(basket)">
            <ui-icon name="send" />
            @if (basket.emailedOn) {
              <ng-container i18n>E-mail again</ng-container>
            } @else {
              <ng-container i18n>E-mail order</ng-container>
            }
          </button>
        }
      }
    </ui-page-header>
    <ui-page-state [of]="answer" [empty]="!basket && missing">
      @if (basket) {
        <div class="stack">
          <staff-facts [of]="factsOf(basket)" />
          <div class="row spread">
            <h2 i18n>Lines</h2>
            @if (mayOrder && !basket.orderedOn) {
              <a matButton="outlined" routerLink="add"
                ><ui-icon name="add" /> <ng-container i18n>Add titles</ng-container></a
              >
            }
          </div>
          <staff-line-table i18n-emptyText emptyText="This basket is empty." [lines]="lines" />
        </div>
      }
    </ui-page-state>
  `,
})
export default class BasketPage {
  readonly id = input.required<string>();

  private readonly dates = inject(Dates);
  private readonly money = moneyFormatter();

  protected readonly actions = inject(BasketActions);
  protected readonly mayOrder = inject(Session).may(MANAGE_ORDERS);
  protected readonly missing = $localize`There is no such basket.`;
  protected readonly answer = query(ViewedBasketDocument, () => ({ id: this.id() }));
  protected readonly heading = computed(
    () => this.answer.data()?.basket?.name ?? $localize`Basket`,
  );
  protected readonly crumbs = computed(() => {
    const vendor = this.answer.data()?.basket?.vendor;
    return [
      ...ACQUISITIONS_CRUMBS,
      ...(vendor ? [{ label: vendor.name, link: vendorLink(vendor) }] : []),
    ];
  });
  protected readonly lines = listState(OrderLineRowsDocument, {
    id: 'basket-lines',
    sort: { field: 'NUMBER', direction: 'ASC' },
    variables: () => ({ filter: { basketId: { eq: this.id() } } }),
  });

  protected factsOf(basket: BasketValuesFragment): Fact[] {
    const day = (date: string | null): string | null => date && this.dates.day(date);
    return [
      [$localize`Number`, basket.id],
      [$localize`Status`, basketStatus(basket, this.dates.today()).label],
      [$localize`Deliver to`, basket.library.name],
      [$localize`Ordered`, day(basket.orderedOn)],
      [$localize`E-mailed`, day(basket.emailedOn)],
      [$localize`Due`, day(basket.expectedOn)],
      [$localize`Total`, this.money(basket.total)],
      [$localize`Note for the vendor`, basket.vendorNote],
      [$localize`Note for staff`, basket.staffNote],
    ];
  }
}
