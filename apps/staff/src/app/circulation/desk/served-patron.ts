import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Chip, DayPipe, Notice } from '@carrel/web';
import { isZero, MoneyPipe } from '../../cash/money';
import { patronLink } from '../links';
import { WaitingRecalls } from '../requests/waiting-recalls';
import type { ServedPatronQuery } from './generated/desk';

/** What the desk should know about the patron in front of it. */
@Component({
  selector: 'staff-served-patron',
  imports: [Chip, DayPipe, MoneyPipe, Notice, RouterLink, WaitingRecalls],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let it = patron();
    <div>
      <div class="row spread">
        <h2>
          <a [routerLink]="patronLink(it)">{{ it.name }}</a>
        </h2>
        <ui-chip [tone]="isZero(it.balance) ? 'neutral' : 'warn'" i18n
          >Balance: {{ it.balance | money }}</ui-chip
        >
      </div>
      <p class="muted">{{ it.category.name }} · {{ it.cardNumber }}</p>
    </div>
    @for (block of it.blocks; track block.code) {
      <ui-notice tone="bad">{{ block.message }}</ui-notice>
    }
    @for (hold of holds(); track hold.id) {
      <ui-notice tone="info">
        <strong i18n>Hold waiting: {{ hold.item?.record?.title }}</strong>
        <p class="small" i18n>
          {{ hold.item?.barcode }}, at {{ hold.pickupLibrary.name }} until {{ hold.pickupBy | day }}
        </p>
      </ui-notice>
    }
    <staff-waiting-recalls [patronId]="it.id" />
    @if (it.staffNote) {
      <ui-notice tone="neutral">{{ it.staffNote }}</ui-notice>
    }
  `,
  styles: `
    :host {
      --gap: 8px;
    }
    h2 {
      font-size: 1.125rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class ServedPatron {
  readonly patron = input.required<NonNullable<ServedPatronQuery['patron']>>();
  readonly holds = input.required<ServedPatronQuery['holds']['nodes']>();

  protected readonly patronLink = patronLink;
  protected readonly isZero = isZero;
}
