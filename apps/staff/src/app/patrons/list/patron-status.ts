import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { Chip } from '@carrel/web';
import { warningsOf } from '../patron-warnings';
import type { PatronRow } from './patron-columns';

/** The status cell of a table of patrons. */
@Component({
  selector: 'staff-patron-status',
  imports: [Chip],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row' },
  template: `
    @for (warning of warnings(); track warning.label) {
      <ui-chip [tone]="warning.tone">{{ warning.label }}</ui-chip>
    }
  `,
})
export class PatronStatus {
  readonly patron = input.required<PatronRow>();
  protected readonly warnings = computed(() => warningsOf(this.patron()));
}
