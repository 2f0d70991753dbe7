import { ChangeDetectionStrategy, Component, computed, input, model } from '@angular/core';
import {
  cardSizeOf,
  type Design,
  pageSizeOf,
  placeOf,
  placesOn,
  type Stock,
} from '@carrel/card-geometry';
import { CardFace } from '../drawing/card-face';

const MOST_PLACES = 2500;

/** A sheet to scale. With a `start`, its places are the choices of where printing begins. */
@Component({
  selector: 'staff-sheet-picture',
  imports: [CardFace],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '[attr.role]': 'start() ? "radiogroup" : "img"',
    '[attr.aria-label]': 'label()',
    '[style.aspect-ratio]': 'stock().pageWidth / stock().pageHeight',
  },
  template: `
    @for (place of places(); track $index) {
      @let position = $index + 1;
      @let first = start() ?? 1;
      <div
        [style]="place"
        [class.used]="position < first"
        [class.filled]="position >= first && position < first + count()"
      >
        @if (position === first && design(); as design) {
          <staff-card-face [design]="design" [on]="card()" />
        } @else {
          <span aria-hidden="true">{{ position }}</span>
        }
        @if (start()) {
          <input
            type="radio"
            name="start"
            [attr.aria-label]="position"
            [checked]="position === first"
            (change)="start.set(position)"
          />
        }
      </div>
    }
  `,
  styles: `
    :host {
      position: relative;
      display: block;
      width: min(100%, 400px);
      margin-inline: auto;
      overflow: hidden;
      background: #fff;
      box-shadow:
        0 0 0 1px #0002,
        0 6px 18px #0002;
      color: #3f4a48;
    }
    div {
      position: absolute;
      display: grid;
      place-content: center;
      outline: 1px solid #b9c4c2;
      outline-offset: -0.5px;
    }
    .used {
      background: repeating-linear-gradient(135deg, #e4e7e4 0 2px, #fff 2px 7px);
    }
    .filled {
      background: #dcefec;
    }
    div:has(:checked),
    div:has(input:hover) {
      z-index: 1;
      outline: 2px solid #14625f;
      outline-offset: -1px;
    }
    div:has(:focus-visible) {
      outline-width: 4px;
    }
    input,
    staff-card-face {
      position: absolute;
      width: 100%;
      height: 100%;
      margin: 0;
    }
    input {
      opacity: 0;
      cursor: pointer;
    }
  `,
})
export class SheetPicture {
  readonly stock = input.required<Stock>();
  readonly label = input.required<string>();
  readonly start = model<number>();
  /** How many cards are printed. */
  readonly count = input(Infinity);
  /** Shown on the first of them. */
  readonly design = input<Design>();

  protected readonly card = computed(() => cardSizeOf(this.stock()));
  protected readonly places = computed(() => {
    const page = pageSizeOf(this.stock());
    const percent = (length: number, whole: number): string => `${(length / whole) * 100}%`;
    return Array.from({ length: Math.min(MOST_PLACES, placesOn(this.stock())) }, (_, index) => {
      const { x, y, width, height } = placeOf(this.stock(), index + 1);
      return {
        left: percent(x, page.width),
        bottom: percent(y, page.height),
        width: percent(width, page.width),
        height: percent(height, page.height),
      };
    });
  });
}
