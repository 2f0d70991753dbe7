import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Chip, DayPipe, DayTimePipe, Session } from '@carrel/web';
import { ColleagueTwoFactor } from '../../access/two-factor/colleague-two-factor';
import { PatronDischarge } from '../../circulation/discharges/patron-discharge';
import type { ViewedPatronFragment } from './generated/patron';
import { PatronActions } from './patron-actions';

/** Restrictions, guarantees and the password: the cards beside a patron's details. */
@Component({
  selector: 'staff-patron-standing',
  imports: [Chip, ColleagueTwoFactor, DayPipe, DayTimePipe, MatButton, PatronDischarge, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './patron-standing.html',
  styles: `
    section {
      overflow-wrap: anywhere;
    }
    .spread {
      flex-wrap: nowrap;
    }
    .spread > button {
      flex: none;
      min-width: 0;
      margin: -6px -12px -6px 0;
    }
    section > p {
      margin-top: 6px;
    }
    ui-chip {
      margin-bottom: 4px;
    }
    .password {
      margin: 8px 0 -6px -12px;
    }
  `,
})
export class PatronStanding {
  readonly patron = input.required<ViewedPatronFragment>();

  protected readonly session = inject(Session);
  protected readonly actions = inject(PatronActions);

  protected readonly relations = computed(() =>
    [
      { heading: $localize`Guarantors`, guarantees: this.patron().guarantors },
      { heading: $localize`Guarantor of`, guarantees: this.patron().guarantees },
    ].filter(({ guarantees }) => guarantees.length > 0),
  );
}
