import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Choice } from '../forms/field';
import type { ListState } from './list-state';

/** One of a list's filters, as a choice. It goes inside `ui-data-table`. */
@Component({
  selector: 'ui-list-filter',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <select
      #box
      class="compact"
      [class.chosen]="value()"
      [attr.aria-label]="label()"
      (change)="choose(box.value)"
    >
      <option value="" [selected]="!value()">{{ noneLabel() ?? anyLabel() }}</option>
      @for (choice of options(); track choice.value) {
        <option [value]="choice.value" [selected]="choice.value === value()">
          {{ choice.label }}
        </option>
      }
    </select>
  `,
})
export class ListFilter {
  readonly list = input.required<ListState<unknown>>();
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  readonly choices = input.required<readonly Choice[]>();

  /** What the list shows while nothing is chosen, if that is not everything. */
  readonly noneLabel = input<string>();

  protected readonly anyLabel = computed(() => $localize`${this.label()}:label:: any`);
  protected readonly value = computed(() => this.list().filters()[this.name()]);
  /** A filter that is in force is always in sight, even one from an old link. */
  protected readonly options = computed(() => {
    const value = this.value();
    const isKnown = !value || this.choices().some((choice) => choice.value === value);
    return isKnown ? this.choices() : [...this.choices(), { value, label: value }];
  });

  protected choose(value: string): void {
    this.list().set({ [this.name()]: value });
  }
}
