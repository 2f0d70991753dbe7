import { Directive, inject, input, TemplateRef } from '@angular/core';

/** One of a tool's own steps: `<ng-template uiWizardStep="file" label="File">`. */
@Directive({ selector: 'ng-template[uiWizardStep]' })
export class WizardStep {
  /** What the address calls it. */
  readonly name = input.required<string>({ alias: 'uiWizardStep' });
  readonly label = input.required<string>();
  /** Why the person can't go on yet. */
  readonly blocker = input<string | null>();
  /** What the person should know before going on. */
  readonly caution = input<string | null>();
  /** The codes of the refusals that are put right in this step. Back leads here after them. */
  readonly corrects = input<readonly string[]>([]);
  readonly template = inject(TemplateRef);
}
