import { ChangeDetectionStrategy, Component, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { Api, type Outcome, Toasts } from '@carrel/web';
import { TRANSPORTS } from '../words';
import type {
  MessagingFragment as Row,
  MessagingPreferenceInput,
  MessagingTopic,
  Transport,
} from './generated/messaging';

export type SaveChoice = (choice: MessagingPreferenceInput) => Promise<Outcome>;

const TOPICS: Record<MessagingTopic, string> = {
  DUE: $localize`Due today`,
  PREDUE: $localize`Due soon`,
  HOLD: $localize`Hold is ready`,
  CHECKOUT: $localize`Checkout receipt`,
  CHECKIN: $localize`Check-in receipt`,
  AUTO_RENEWALS: $localize`Automatic renewal`,
};

const DAYS_AHEAD = Array.from({ length: 30 }, (_, index) => ({
  value: index + 1,
  label: index === 0 ? $localize`1 day ahead` : $localize`${index + 1} days ahead`,
}));

/** A patron's or a category's notices. Each change is saved as it is made. */
@Component({
  selector: 'staff-messaging-form',
  imports: [MatButton, MatCheckbox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './messaging-form.html',
  styles: `
    .rows > .topic {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      column-gap: 16px;
      padding-block: 6px;
    }
    strong {
      flex: 0 0 10rem;
      padding-block: 8px;
    }
    .row {
      flex: 1 1 16rem;
      gap: 4px 12px;
    }
  `,
})
export class MessagingForm {
  readonly preferences = input.required<Row[]>();
  readonly save = input.required<SaveChoice>();
  readonly isReadOnly = input(false);
  /** The words on the button that takes a row back to its default. Without them there is none. */
  readonly resetLabel = input<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private saving: Promise<unknown> = Promise.resolve();

  protected readonly topics = TOPICS;
  protected readonly transports = TRANSPORTS;
  protected readonly daysAhead = DAYS_AHEAD;
  protected readonly rows = linkedSignal(() => this.preferences());

  protected toggle(row: Row, transport: Transport, isChosen: boolean): void {
    const others = row.transports.filter((each) => each !== transport);
    this.change(row, { transports: isChosen ? [...others, transport] : others });
  }

  protected change(row: Row, changes: Partial<Row>): void {
    const changed = { ...row, ...changes };
    this.rows.update((rows) => rows.map((each) => (each === row ? changed : each)));
    const { topic, transports, wantsDigest, daysAhead } = changed;
    this.send({ topic, transports, wantsDigest, daysAhead });
  }

  protected reset({ topic }: Row): void {
    this.send({ topic, transports: null });
  }

  /** One after another, so that the last of two quick clicks is the one that stays. */
  private send(choice: MessagingPreferenceInput): void {
    const save = this.save();
    const turn = this.saving.then(async () => {
      this.toasts.report(await save(choice), $localize`Saved.`);
      if (this.saving === turn) this.api.refresh();
    });
    this.saving = turn;
  }
}
