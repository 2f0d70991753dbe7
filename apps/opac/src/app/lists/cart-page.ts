import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api } from '@carrel/web/start';
import { pageTitle } from '../kit/page-title';
import { Sheet } from '../kit/sheet';
import { Cart } from './cart';
import { OpacCartIdsDocument } from './generated/lists';
import { SaveButton } from './save-button';
import { SelectedTitles } from './selected-titles';

@Component({
  imports: [RouterLink, SaveButton, SelectedTitles, Sheet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Your cart</h1>
    @if (cart.size() > 0) {
      <p class="muted" i18n>
        It stays in this browser until you empty it or sign out. To keep it, save it to a list.
      </p>
      <opac-selected-titles
        [selection]="{ titleIds: cart.ids() }"
        [page]="page()"
        (removed)="cart.remove([$event])"
      >
        <opac-save-button [titleIds]="cart.ids()" />
        <button class="button small plain" type="button" (click)="sheet.open()" i18n>
          Empty the cart
        </button>
      </opac-selected-titles>
    } @else {
      <p class="empty" role="status" i18n>
        Your cart is empty. <a routerLink="/search">Find some titles</a> to put in it.
      </p>
    }
    <opac-sheet #sheet i18n-heading heading="Empty the cart?">
      @if (sheet.isOpen()) {
        <button class="button primary" type="button" (click)="cart.clear(); sheet.close()" i18n>
          Empty it
        </button>
      }
    </opac-sheet>
  `,
})
export default class CartPage {
  readonly page = input<string>();

  private readonly api = inject(Api);
  protected readonly cart = inject(Cart);

  constructor() {
    pageTitle(() => $localize`Your cart`);
    // A failure is shown by the list's own query.
    this.dropWhatHasGone().catch(() => undefined);
  }

  /** A title that was deleted or hidden can't be seen to be removed, and would be counted for ever. */
  private async dropWhatHasGone(): Promise<void> {
    const titleIds = this.cart.ids();
    if (titleIds.length === 0) return;
    const { nodes } = (await this.api.fetch(OpacCartIdsDocument, { titleIds })).selectedTitles;
    this.cart.remove(titleIds.filter((id) => !nodes.some((title) => title.id === id)));
  }
}
