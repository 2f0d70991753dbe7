import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive } from '@angular/router';
import basket from '@material-symbols/svg-400/rounded/shopping_basket.svg';
import { Icon } from '../kit/icon';
import { Cart } from './cart';

@Component({
  selector: 'opac-cart-link',
  imports: [Icon, RouterLink, RouterLinkActive],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <a routerLink="/cart" routerLinkActive ariaCurrentWhenActive="page">
      <opac-icon [svg]="basket" /><span i18n>Cart</span>
      @if (cart.size(); as size) {
        <b>{{ size }}</b>
      }
    </a>
  `,
  styles: `
    b {
      padding-inline: 6px;
      border-radius: 9px;
      background: var(--gold);
      color: #12403e;
      font-size: 0.75rem;
    }
    @media (max-width: 719.98px) {
      b {
        position: absolute;
        inset: 3px auto auto calc(50% + 8px);
      }
    }
  `,
})
export class CartLink {
  protected readonly cart = inject(Cart);
  protected readonly basket = basket;
}
