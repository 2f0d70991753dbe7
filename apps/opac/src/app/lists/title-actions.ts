import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import check from '@material-symbols/svg-400/rounded/check.svg';
import basket from '@material-symbols/svg-400/rounded/shopping_basket.svg';
import { Icon } from '../kit/icon';
import { Toasts } from '../kit/toasts';
import { Cart } from './cart';
import { SaveButton } from './save-button';

@Component({
  selector: 'opac-title-actions',
  imports: [Icon, SaveButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button class="button small" type="button" [class.chosen]="isInCart()" (click)="toggle()">
      @if (isInCart()) {
        <opac-icon [svg]="icons.check" /><span i18n>In cart</span>
      } @else {
        <opac-icon [svg]="icons.basket" /><span i18n>Add to cart</span>
      }
      <span class="visually-hidden">: {{ of().title }}</span>
    </button>
    <opac-save-button [titleIds]="[of().id]"
      ><span class="visually-hidden">: {{ of().title }}</span></opac-save-button
    >
  `,
  styles: ':host { display: contents }',
})
export class TitleActions {
  readonly of = input.required<{ id: string; title: string }>();

  private readonly cart = inject(Cart);
  private readonly toasts = inject(Toasts);
  protected readonly icons = { basket, check };
  protected readonly isInCart = computed(() => this.cart.has(this.of().id));

  protected toggle(): void {
    const ids = [this.of().id];
    if (!this.isInCart())
      return this.toasts.say(this.cart.add(ids) ?? $localize`Added to your cart.`);
    this.cart.remove(ids);
    this.toasts.say($localize`Taken out of your cart.`);
  }
}
