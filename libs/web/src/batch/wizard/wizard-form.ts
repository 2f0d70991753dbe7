import { computed } from '@angular/core';
import { type Field, type FieldValue, Unreadable, type Values } from '../../forms/field';
import type { WizardSelection } from './wizard-selection';

/** A form for `ui-form-fields` whose values live in a wizard's selection. */
export class WizardForm {
  /** What is wrong with the first field whose text is no date, number or choice. */
  readonly unreadable = computed(() => {
    const values = this.fields().map(({ name }) => this.value(name));
    return values.find((value) => value instanceof Unreadable)?.message ?? null;
  });

  constructor(
    private readonly selection: {
      value(): { values: Values };
      change: WizardSelection<{ values: Values }>['change'];
    },
    readonly fields: () => readonly Field[],
  ) {}

  value(name: string): FieldValue {
    const value = this.selection.value().values[name] ?? null;
    // Unreadable text comes back from a reload as a plain object.
    const isKept =
      typeof value === 'object' && !Array.isArray(value) && !(value instanceof Unreadable);
    return isKept ? null : value;
  }

  set(name: string, value: FieldValue): void {
    this.selection.change({ values: { ...this.selection.value().values, [name]: value } });
  }

  error(): string {
    return '';
  }

  hasAny(fields: readonly Field[]): boolean {
    return fields.some(({ name }) => String(this.value(name) ?? ''));
  }

  valuesOf<Input>(fields: readonly Field[]): Input {
    return Object.fromEntries(fields.map(({ name }) => [name, this.value(name)])) as Input;
  }
}
