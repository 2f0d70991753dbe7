import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { listState } from '@carrel/web';
import { HoldsDocument } from './generated/holds';
import { HoldTable } from './hold-table';
import { ACTIVE_STATES } from './hold-views';

@Component({
  selector: 'staff-record-queue',
  imports: [HoldTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-hold-table
      i18n-emptyText
      emptyText="Nobody is waiting for this."
      [list]="holds"
      [without]="['title']"
      [isQueue]="true"
    />
  `,
})
export class RecordQueue {
  readonly recordId = input.required<string>();

  protected readonly holds = listState(HoldsDocument, {
    id: 'record-holds',
    sort: { field: 'QUEUE', direction: 'ASC' },
    variables: () => ({
      filter: { recordId: { eq: this.recordId() }, state: { in: ACTIVE_STATES } },
    }),
  });
}
