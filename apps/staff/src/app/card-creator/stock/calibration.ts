import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  output,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  calibrationMarks,
  type Correction,
  correctionFrom,
  type Measurement,
  placesOn,
  rounded,
  type Unit,
} from '@carrel/card-geometry';
import { FieldInput, type FieldValue, Icon } from '@carrel/web';
import { LengthInput } from '../length-input';
import { stockChoices } from './stock-choices';

/** Works a profile out from where two crosses landed on paper. */
@Component({
  selector: 'staff-calibration',
  imports: [FieldInput, Icon, LengthInput, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <h2 i18n>Measure the printer</h2>
    <p i18n>1. Print the calibration sheet on plain paper, at actual size.</p>
    <ui-field
      [field]="stocks.stockField()"
      [value]="stock().name"
      (valueChange)="stockName.set($event)"
    />
    <div>
      <a matButton="outlined" download [href]="url()">
        <ui-icon name="download" />
        <ng-container i18n>Calibration sheet</ng-container>
      </a>
    </div>
    <p i18n>
      2. Measure from the paper's edges to the middle of each cross. The profile follows as you
      type.
    </p>
    <div class="pair">
      @for (cross of crosses(); track $index) {
        <staff-length
          [label]="labels[$index].fromLeft"
          [unit]="unit()"
          [value]="cross.fromLeft"
          (valueChange)="take($index, { fromLeft: $event })"
        />
        <staff-length
          [label]="labels[$index].fromTop"
          [unit]="unit()"
          [value]="cross.fromTop"
          (valueChange)="take($index, { fromTop: $event })"
        />
      }
    </div>
  `,
  styleUrl: './sides.scss',
})
export class Calibration {
  readonly unit = input.required<Unit>();
  readonly corrected = output<Correction>();

  protected readonly stocks = stockChoices();
  protected readonly stockName = signal<FieldValue>(null);
  protected readonly stock = computed(() => this.stocks.named(this.stockName()));
  protected readonly url = computed(
    () => `/cards/calibration.pdf?stock=${encodeURIComponent(this.stock().name)}`,
  );
  protected readonly labels = ['A', 'B'].map((cross) => ({
    fromLeft: $localize`${cross} from the left`,
    fromTop: $localize`${cross} from the top`,
  }));
  /** They start where they belong. A single card has one cross. */
  protected readonly crosses = linkedSignal(() =>
    calibrationMarks(this.stock(), this.unit())
      .slice(0, placesOn(this.stock()))
      .map(({ fromLeft, fromTop }) => ({ fromLeft: rounded(fromLeft), fromTop: rounded(fromTop) })),
  );

  protected take(index: number, change: Partial<Measurement>): void {
    this.crosses.update((all) =>
      all.map((cross, at) => (at === index ? { ...cross, ...change } : cross)),
    );
    const [first, last = first] = this.crosses();
    this.corrected.emit(correctionFrom(this.stock(), this.unit(), first, last));
  }
}
