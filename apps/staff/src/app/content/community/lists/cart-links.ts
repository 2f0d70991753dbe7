import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Icon } from '@carrel/web';
import { Collecting } from './collecting';

/** The way from the catalogue to the cart and the lists. */
@Component({
  selector: 'staff-cart-links',
  imports: [Icon, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <a matButton routerLink="/community/cart">
      <ui-icon name="shoppingBasket" /><ng-container i18n
        >Cart ({{ collecting.cart.size() }})</ng-container
      >
    </a>
    <a matButton routerLink="/community/lists"
      ><ui-icon name="bookmark" /><ng-container i18n>Lists</ng-container></a
    >
  `,
  styles: ':host { display: contents }',
})
export class CartLinks {
  protected readonly collecting = inject(Collecting);
}
