import { computed, inject, signal } from '@angular/core';
import { Router } from '@angular/router';
import { convert, type Unit } from '@carrel/card-geometry';
import { type FieldValue, type Outcome, Toasts, type UserError } from '@carrel/web';

/** The values of a template or a profile while it is edited. They share a unit that can be changed. */
export class MeasuresDraft<Values extends { unit: Unit }> {
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly edits = signal<Partial<Values>>({});
  private isSaving = false;

  readonly errors = signal<readonly UserError[]>([]);
  readonly values = computed((): Values => ({ ...this.stored(), ...this.edits() }));
  readonly isDirty = computed(() => Object.keys(this.edits()).length > 0);

  constructor(
    private readonly stored: () => Values,
    private readonly lengths: readonly (keyof Values)[],
  ) {}

  change(changes: Partial<Values>): void {
    this.edits.update((edits) => ({ ...edits, ...changes }));
    this.errors.set([]);
  }

  set(name: keyof Values, value: FieldValue): void {
    this.change({ [name]: value } as Partial<Values>);
  }

  /** The lengths keep their size. */
  setUnit(unit: FieldValue): void {
    const values = this.values();
    for (const name of this.lengths)
      this.set(name, convert(values[name] as number, values.unit, unit as Unit));
    this.set('unit', unit);
  }

  async save(send: (values: Values) => Promise<Outcome>, listPath: string): Promise<void> {
    if (this.isSaving) return;
    this.isSaving = true;
    const { userErrors } = await send(this.values());
    this.isSaving = false;
    this.errors.set(userErrors);
    if (userErrors.length > 0) return;
    this.edits.set({});
    this.toasts.done($localize`Saved.`);
    await this.router.navigateByUrl(listPath);
  }
}
