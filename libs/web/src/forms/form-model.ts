import { computed, signal } from '@angular/core';
import type { Outcome, UserError } from '../api/api';
import { type Field, type FieldValue, Unreadable, type Values } from './field';

/** A form's values and errors. `V` is the shape of what it saves, usually a GraphQL input. */
export class FormModel<V = Values> {
  private readonly initial = signal<Values>({});
  private readonly edits = signal<Values>({});
  private readonly errors = signal<readonly UserError[]>([]);

  readonly isSaving = signal(false);
  /** Rises with every refused attempt to save. */
  readonly refusals = signal(0);
  readonly isDirty = computed(() => Object.keys(this.changes()).length > 0);
  /** The errors that belong to none of the fields. */
  readonly otherErrors = computed(() =>
    this.errors().filter((error) => !this.editable().some(({ name }) => isAbout(error, name))),
  );

  constructor(
    readonly fields: () => readonly Field[],
    initial: object = {},
  ) {
    this.initial.set(initial as Values);
  }

  reset(initial: object): void {
    this.initial.set(initial as Values);
    this.edits.set({});
    this.errors.set([]);
  }

  /** Takes newer stored values, and keeps what has been typed over them. */
  rebase(initial: object): void {
    this.initial.set(initial as Values);
  }

  value(name: string): FieldValue {
    return (name in this.edits() ? this.edits()[name] : this.initial()[name]) ?? null;
  }

  set(name: string, value: FieldValue): void {
    this.edits.update((edits) => ({ ...edits, [name]: value }));
    this.errors.update((errors) => errors.filter((error) => !isAbout(error, name)));
  }

  error(name: string): string {
    const errors = this.errors().filter((error) => isAbout(error, name));
    return errors.map(({ message }) => message).join(' ');
  }

  /** Gives whether it was saved. Whatever happens, the fields keep what was typed. */
  async submit(save: (values: V, changes: Partial<V>) => Promise<Outcome>): Promise<boolean> {
    if (this.isSaving()) return false;
    let errors: readonly UserError[] = this.editable().flatMap((field) => this.check(field));
    if (errors.length === 0) {
      this.isSaving.set(true);
      const saving = save(this.values() as V, this.changes() as Partial<V>);
      errors = (await saving.finally(() => this.isSaving.set(false))).userErrors;
    }
    this.errors.set(errors);
    if (errors.length > 0) this.refusals.update((count) => count + 1);
    return errors.length === 0;
  }

  private editable(): Field[] {
    return this.fields().filter(({ isFixed }) => !isFixed);
  }

  private values(): Values {
    return Object.fromEntries(
      this.editable().map((field) => [field.name, this.value(field.name) ?? blankOf(field)]),
    );
  }

  private changes(): Values {
    const changed = this.editable().filter((field) => {
      const [before, after] = [this.initial()[field.name], this.value(field.name)];
      return JSON.stringify(before ?? blankOf(field)) !== JSON.stringify(after ?? blankOf(field));
    });
    const values = this.values();
    return Object.fromEntries(changed.map(({ name }) => [name, values[name]]));
  }

  private check({ name, label, isRequired }: Field): UserError[] {
    const value = this.value(name);
    if (value instanceof Unreadable) return [{ field: [name], message: value.message }];
    return isRequired && (value === null || (Array.isArray(value) && value.length === 0))
      ? [{ field: [name], message: $localize`${label} is required.` }]
      : [];
  }
}

function blankOf({ kind }: Field): FieldValue {
  if (kind === 'switch') return false;
  return kind === 'choices' ? [] : null;
}

function isAbout(error: UserError, name: string): boolean {
  return `${error.field?.join('.')}.`.startsWith(`${name}.`);
}
