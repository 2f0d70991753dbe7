import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Field } from './field';
import { FieldInput } from './field-input';
import type { FormModel } from './form-model';

/** A form's fields, or some of them, in as many columns as fit. */
@Component({
  selector: 'ui-form-fields',
  imports: [FieldInput],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'field-grid' },
  template: `
    @for (field of fields() ?? form().fields(); track field.name) {
      <ui-field
        [class.wide]="field.isWide || field.kind === 'note'"
        [field]="field"
        [value]="form().value(field.name)"
        [error]="form().error(field.name)"
        (valueChange)="form().set(field.name, $event)"
      />
    }
  `,
})
export class FormFields {
  readonly form = input.required<Pick<FormModel, 'fields' | 'value' | 'error' | 'set'>>();
  readonly fields = input<readonly Field[]>();
}
