import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { DayPipe, Notice, query, Session } from '@carrel/web';
import { MANAGE_RECALLS } from '../permissions';
import { RecallsDocument } from './generated/requests';

/** What stands on the hold shelf for the patron at the desk. */
@Component({
  selector: 'staff-waiting-recalls',
  imports: [DayPipe, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (recall of answer.data()?.recalls?.nodes; track recall.id) {
      <ui-notice tone="info">
        <strong i18n>Recall waiting: {{ recall.record?.title }}</strong>
        <p class="small" i18n>
          {{ recall.item?.barcode }}, at {{ recall.pickupLibrary.name }} until
          {{ recall.pickupBy | day }}
        </p>
      </ui-notice>
    }
  `,
  styles: ':host { display: contents }',
})
export class WaitingRecalls {
  readonly patronId = input.required<string>();

  private readonly session = inject(Session);
  protected readonly answer = query(RecallsDocument, () =>
    this.session.uses('UseRecalls') && this.session.may(MANAGE_RECALLS)
      ? { filter: { patronId: { eq: this.patronId() }, state: { eq: 'WAITING' as const } } }
      : undefined,
  );
}
