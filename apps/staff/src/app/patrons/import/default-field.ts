import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  untracked,
} from '@angular/core';
import { type Field, FieldInput, type FieldValue, Unreadable } from '@carrel/web';
import type { Target } from './import-choices';
import { ImportDraft } from './import-draft';

/** The default value of one target. */
@Component({
  selector: 'staff-import-default',
  imports: [FieldInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<ui-field [field]="field()" [value]="initial()" (valueChange)="set($event)" />`,
})
export class DefaultField {
  readonly target = input.required<Target>();

  private readonly draft = inject(ImportDraft);

  protected readonly field = computed((): Field => {
    const { name, label, isDate, choices } = this.target();
    const kind = choices.length > 0 ? 'choice' : isDate ? 'date' : 'text';
    return { name, label: $localize`Default for ${label}`, kind, choices };
  });
  /** Read once, since from then on the field is ahead of the draft. */
  protected readonly initial = computed((): FieldValue => {
    const { name } = this.target();
    const { value, problem } = untracked(() => this.draft.defaultFor(name)) ?? {};
    return problem ? new Unreadable(value ?? '', problem) : value || null;
  });

  protected set(value: FieldValue): void {
    const target = this.target().name;
    this.draft.setDefault(
      value instanceof Unreadable
        ? { target, value: value.text, problem: value.message }
        : { target, value: String(value ?? '') },
    );
  }
}
