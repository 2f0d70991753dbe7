import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Unit } from '@carrel/card-geometry';

/** The length between two numbers on the ruler, and the ticks into which that is divided. */
const SCALES: Record<Unit, [length: number, ticks: number]> = {
  MM: [10, 10],
  CM: [1, 10],
  INCH: [0.5, 8],
  POINT: [36, 12],
  AGATE: [32, 8],
};

const MOST_TICKS = 400;

/** It starts at the card's lower left corner, as the coordinates do. */
@Component({
  selector: 'staff-ruler',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { 'aria-hidden': 'true', '[class.upright]': 'isUpright()' },
  template: `
    @for (tick of ticks(); track $index) {
      <i [style.--at.%]="tick.percent" [attr.data-number]="tick.number"></i>
    }
  `,
  styles: `
    :host {
      position: absolute;
      inset: calc(100% + 8px) 0 auto;
      color: var(--muted);
      font-size: 10px;
      line-height: 10px;
    }
    :host(.upright) {
      inset: 0 calc(100% + 8px) 0 auto;
    }
    i {
      position: absolute;
      left: var(--at);
      width: 1px;
      height: var(--tick, 4px);
      background: var(--mat-sys-outline);
      font-style: normal;
    }
    [data-number] {
      --tick: 9px;
    }
    [data-number]::after {
      content: attr(data-number);
      position: absolute;
      top: 12px;
      translate: -50%;
    }
    :host(.upright) i {
      inset: auto 0 var(--at) auto;
      width: var(--tick, 4px);
      height: 1px;
    }
    :host(.upright) i::after {
      top: -5px;
      right: 12px;
      translate: none;
    }
  `,
})
export class Ruler {
  readonly length = input.required<number>();
  readonly unit = input.required<Unit>();
  readonly isUpright = input(false);

  protected readonly ticks = computed(() => {
    const [usual, parts] = SCALES[this.unit()];
    const span = usual * Math.ceil(((this.length() / usual) * parts) / MOST_TICKS);
    return Array.from({ length: Math.floor((this.length() / span) * parts) + 1 }, (_, index) => ({
      percent: (index * span * 100) / parts / this.length(),
      number: index % parts === 0 ? (index / parts) * span : null,
    }));
  });
}
