import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { MatSlideToggle } from '@angular/material/slide-toggle';
import { convert, type Stock, type Unit } from '@carrel/card-geometry';
import { choicesOf, FieldInput, type FieldValue, Icon } from '@carrel/web';
import { cardSizeText, choice, SIDES, UNIT_FIELD } from '../card-words';
import { LengthInput } from '../length-input';
import { stockChoices } from '../stock/stock-choices';
import { DesignDraft } from './design-draft';

/** What holds for the whole card. It shows while no element is selected. */
@Component({
  selector: 'staff-card-panel',
  imports: [FieldInput, Icon, LengthInput, MatButton, MatMenuModule, MatSlideToggle],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let it = draft.layout();
    <h2 i18n>Card</h2>
    <div class="pair">
      <ui-field
        [field]="side"
        [value]="it.side"
        (valueChange)="draft.change({ side: $event === 'BACK' ? 'BACK' : 'FRONT' })"
      />
      <ui-field [field]="unit" [value]="it.unit" (valueChange)="setUnit($event)" />
      <staff-length
        i18n-label
        label="Card width"
        [min]="0.1"
        [unit]="it.unit"
        [value]="it.cardWidth"
        (valueChange)="draft.change({ cardWidth: $event }, 'width')"
      />
      <staff-length
        i18n-label
        label="Card height"
        [min]="0.1"
        [unit]="it.unit"
        [value]="it.cardHeight"
        (valueChange)="draft.change({ cardHeight: $event }, 'height')"
      />
    </div>
    <button matButton="outlined" type="button" [matMenuTriggerFor]="menu">
      <ng-container i18n>Take the size of a stock</ng-container>
      <ui-icon iconPositionEnd name="keyboardArrowDown" />
    </button>
    <mat-menu #menu>
      @for (stock of stocks.all(); track stock.name) {
        <button mat-menu-item (click)="takeSize(stock)">
          {{ stock.name }} <span class="small muted">{{ sizeOf(stock) }}</span>
        </button>
      }
    </mat-menu>
    <mat-slide-toggle
      hideIcon
      [checked]="it.scalesToFit"
      (change)="draft.change({ scalesToFit: $event.checked })"
      i18n
      >Stretch to other card sizes</mat-slide-toggle
    >
    <mat-slide-toggle
      hideIcon
      [checked]="it.printsOutline"
      (change)="draft.change({ printsOutline: $event.checked })"
      i18n
      >Print the edge, to cut along</mat-slide-toggle
    >
    <mat-slide-toggle
      hideIcon
      [checked]="it.printsGrid"
      (change)="draft.change({ printsGrid: $event.checked })"
      i18n
      >Print a grid, to measure by</mat-slide-toggle
    >
  `,
  styleUrl: './panel.scss',
})
export class CardPanel {
  protected readonly draft = inject(DesignDraft);
  protected readonly stocks = stockChoices();
  protected readonly side = choice($localize`Side`, choicesOf(SIDES));
  protected readonly unit = UNIT_FIELD;
  protected readonly sizeOf = cardSizeText;

  protected setUnit(unit: FieldValue): void {
    this.draft.changeUnit(unit as Unit);
  }

  protected takeSize({ unit, cardWidth, cardHeight }: Stock): void {
    const to = (length: number): number => convert(length, unit, this.draft.layout().unit);
    this.draft.change({ cardWidth: to(cardWidth), cardHeight: to(cardHeight) });
  }
}
