import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { Notice, query } from '@carrel/web';
import { TRANSPORTS } from '../words';
import { DeliveryStatusDocument } from './generated/outbox';

/** Says why messages can't be sent, where that is so. */
@Component({
  selector: 'staff-delivery-obstacles',
  imports: [Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (status of heldUp(); track status.transport) {
      <ui-notice tone="warn">
        <strong i18n>{{ transports[status.transport] }} is not being sent.</strong>
        {{ status.obstacle }}
        <ng-container i18n>{status.waiting, plural,
          =0 {}
          =1 {Until then, 1 message waits.}
          other {Until then, {{ status.waiting }} messages wait.}
        }</ng-container>
      </ui-notice>
    }
  `,
  styles: `
    ui-notice {
      margin-bottom: 16px;
    }
  `,
})
export class DeliveryObstacles {
  private readonly answer = query(DeliveryStatusDocument);

  readonly statuses = computed(() => this.answer.data()?.deliveryStatus ?? []);

  protected readonly transports = TRANSPORTS;
  protected readonly heldUp = computed(() =>
    this.statuses().filter(
      ({ obstacle, isOffered, waiting }) => obstacle && (isOffered || waiting),
    ),
  );
}
