import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  input,
  model,
  viewChild,
} from '@angular/core';
import { MatInputModule } from '@angular/material/input';
import { rounded, type Unit, UNIT_SYMBOLS } from '@carrel/card-geometry';

/** The finest step that a hand can mean, in each unit. */
export const FINE_STEP: Record<Unit, number> = {
  MM: 0.1,
  CM: 0.01,
  INCH: 0.005,
  POINT: 0.25,
  AGATE: 0.25,
};

/** A number that takes effect while it is typed. Half-typed text changes nothing. */
@Component({
  selector: 'staff-length',
  imports: [MatInputModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <mat-form-field appearance="outline" floatLabel="always" subscriptSizing="dynamic">
      <mat-label>{{ label() }}</mat-label>
      <input
        #box
        matInput
        type="number"
        [step]="step()"
        (input)="take(box.valueAsNumber)"
        (blur)="show()"
      />
      <span matTextSuffix class="muted">{{ symbol() }}</span>
    </mat-form-field>
  `,
  styles: `
    :host,
    mat-form-field {
      display: block;
      min-width: 0;
    }
    input {
      appearance: textfield;
      font-variant-numeric: tabular-nums;
    }
    input::-webkit-inner-spin-button {
      display: none;
    }
  `,
})
export class LengthInput {
  readonly label = input.required<string>();
  readonly value = model.required<number>();
  /** Without one, it is a whole number. */
  readonly unit = input<Unit>();
  readonly min = input(-Infinity);

  private readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');

  protected readonly symbol = computed(() => {
    const unit = this.unit();
    return unit && UNIT_SYMBOLS[unit];
  });
  protected readonly step = computed(() => {
    const unit = this.unit();
    return unit ? FINE_STEP[unit] : 1;
  });

  constructor() {
    effect(() => this.show());
  }

  protected take(typed: number): void {
    if (typed >= this.min()) this.value.set(this.unit() ? typed : Math.round(typed));
  }

  protected show(): void {
    const box = this.box().nativeElement;
    if (box.valueAsNumber !== this.value()) box.value = String(rounded(this.value()));
  }
}
