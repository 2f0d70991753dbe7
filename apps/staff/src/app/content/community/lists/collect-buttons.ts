import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Icon, query } from '@carrel/web';
import { changeableLists, Collecting } from './collecting';
import { OwnTitleListsDocument } from './generated/collecting';

/** "Add to cart" and "Save to list", for one record or for a table's chosen rows. */
@Component({
  selector: 'staff-collect-buttons',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (areInCart()) {
      <button matButton type="button" (click)="collecting.cart.remove(ids())">
        <ui-icon name="close" /><ng-container i18n>Take out of cart</ng-container>
      </button>
    } @else {
      <button matButton type="button" (click)="collecting.addToCart(ids())">
        <ui-icon name="shoppingBasket" /><ng-container i18n>Add to cart</ng-container>
      </button>
    }
    <button matButton type="button" [matMenuTriggerFor]="menu" (menuOpened)="wantsLists.set(true)">
      <ui-icon name="playlistAdd" /><ng-container i18n>Save to list</ng-container>
    </button>
    <mat-menu #menu>
      <button mat-menu-item (click)="collecting.newList(ids())" i18n>New list…</button>
      @for (list of lists(); track list.id) {
        <button mat-menu-item (click)="collecting.addToList(list, ids())">{{ list.name }}</button>
      }
    </mat-menu>
  `,
  styles: ':host { display: contents }',
})
export class CollectButtons {
  readonly records = input.required<{ id: string }[] | undefined>();

  protected readonly collecting = inject(Collecting);
  protected readonly wantsLists = signal(false);
  private readonly answer = query(OwnTitleListsDocument, () =>
    this.wantsLists() ? {} : undefined,
  );
  protected readonly ids = computed(() => this.records()?.map(({ id }) => id) ?? []);
  protected readonly areInCart = computed(() =>
    this.ids().every((id) => this.collecting.cart.has(id)),
  );
  protected readonly lists = computed(() => changeableLists(this.answer.data()));
}
