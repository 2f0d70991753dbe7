import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { listState } from '@carrel/web';
import { HoldsDocument } from './generated/holds';
import { HoldTable } from './hold-table';
import { ACTIVE_STATES } from './hold-views';

@Component({
  selector: 'staff-patron-holds',
  imports: [HoldTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-hold-table
      i18n-emptyText
      emptyText="This patron has no holds. A hold is placed from a record in the catalogue."
      [list]="holds"
      [without]="['patron', 'card']"
    />
  `,
})
export class PatronHolds {
  readonly patronId = input.required<string>();

  protected readonly holds = listState(HoldsDocument, {
    id: 'patron-holds',
    sort: { field: 'PLACED_AT', direction: 'ASC' },
    variables: () => ({
      filter: { patronId: { eq: this.patronId() }, state: { in: ACTIVE_STATES } },
    }),
  });
}
