import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { Notice } from '../page/notice';
import type { FormModel } from './form-model';

/** Goes at the top of a `<form>`. After a refusal it moves focus to the form's first error. */
@Component({
  selector: 'ui-form-errors',
  imports: [Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  // Or it would take a gap of the stack that it stands in.
  host: { '[hidden]': 'form().otherErrors().length === 0' },
  template: `
    @if (form().otherErrors().length > 0) {
      <ui-notice tone="bad" role="alert" tabindex="-1" data-invalid>
        @for (error of form().otherErrors(); track $index) {
          <p>{{ error.message }}</p>
        }
      </ui-notice>
    }
  `,
  styles: `
    ui-notice {
      margin-bottom: 16px;
    }
  `,
})
export class FormErrors {
  readonly form = input.required<Pick<FormModel, 'otherErrors' | 'refusals'>>();

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      if (this.form().refusals() === 0) return;
      const invalid = [...(host.closest('form')?.querySelectorAll('[data-invalid]') ?? [])];
      for (const element of invalid) element.closest('details')?.setAttribute('open', '');
      const [first] = invalid as (HTMLElement | undefined)[];
      (first?.querySelector<HTMLElement>('input, textarea, mat-select, button') ?? first)?.focus();
      first?.scrollIntoView({ block: 'nearest' });
    });
  }
}
