import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'opac-cart-link',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: ``,
  styles: ':host { display: contents }',
})
export class CartLink {}
