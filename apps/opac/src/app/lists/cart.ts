import { Injectable } from '@angular/core';
import { StoredCart } from '@carrel/web/start';

@Injectable({ providedIn: 'root' })
export class Cart extends StoredCart {
  constructor() {
    super('carrel.cart');
  }
}
