import { ChangeDetectionStrategy, Component, input, model, signal } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { type Field, FieldInput, type FieldValue, Icon } from '@carrel/web';
import type { PatronRecordFragment } from '../generated/patron-record';
import { type FoundPatron, PatronPicker } from '../search/patron-picker';

export type Guarantee = PatronRecordFragment['guarantors'][number];

@Component({
  selector: 'staff-guarantors-field',
  imports: [FieldInput, Icon, MatIconButton, PatronPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @for (guarantee of guarantees(); track guarantee.patron.id) {
      @let name = guarantee.patron.name;
      <div class="row" role="group" [attr.aria-label]="name">
        <p>
          <strong>{{ name }}</strong><br />
          <span class="small muted">{{ guarantee.patron.cardNumber }}</span>
        </p>
        <ui-field
          [field]="relationship"
          [value]="guarantee.relationship"
          (valueChange)="relate($index, $event)"
        />
        <button matIconButton type="button" (click)="remove($index); picker.focus()">
          <ui-icon name="close" />
          <span class="visually-hidden" i18n>Remove {{ name }}</span>
        </button>
      </div>
    }
    <div>
      <staff-patron-picker
        #picker
        i18n-label
        label="Add a guarantor by name or card"
        (input)="problem.set('')"
        (picked)="add($event)"
        (searched)="problem.set(noSuchCard)"
      />
      <p class="small error-text" role="alert">{{ problem() }}</p>
    </div>
  `,
  styles: `
    :host {
      max-width: 540px;
    }
    .row p,
    ui-field {
      flex: 1 1 180px;
    }
  `,
})
export class GuarantorsField {
  readonly guarantees = model.required<Guarantee[]>();
  /** The patron who is being edited. */
  readonly ownId = input<string>();

  protected readonly relationship: Field = { name: 'relationship', label: $localize`Relationship` };
  protected readonly noSuchCard = $localize`Nobody has this card number. To add someone by name, choose them from the suggestions.`;
  protected readonly problem = signal('');

  protected add(patron: FoundPatron): void {
    if (patron.id === this.ownId()) {
      this.problem.set($localize`A patron can't be their own guarantor.`);
    } else if (this.guarantees().some((guarantee) => guarantee.patron.id === patron.id)) {
      this.problem.set($localize`${patron.name} is a guarantor already.`);
    } else {
      this.problem.set('');
      this.guarantees.update((all) => [...all, { patron, relationship: null }]);
    }
  }

  protected relate(index: number, value: FieldValue): void {
    const relationship = value as string | null;
    this.guarantees.update((all) => all.with(index, { ...all[index], relationship }));
  }

  protected remove(index: number): void {
    this.guarantees.update((all) => all.toSpliced(index, 1));
  }
}
