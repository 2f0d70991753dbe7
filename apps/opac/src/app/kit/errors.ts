import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Submission } from './submission';

/** Why a submission was refused. */
@Component({
  selector: 'opac-errors',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (error of of().errors(); track $index) {
      <p class="message bad" role="alert">{{ error.message }}</p>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class Errors {
  readonly of = input.required<Submission>();
}
