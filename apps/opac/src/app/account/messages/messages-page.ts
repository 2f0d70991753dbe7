import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Api, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import {
  OwnMessagingDocument,
  type OwnMessagingQuery,
  OwnMessagingSetDocument,
} from './generated/messages';

type Choice = OwnMessagingQuery['viewerMessagingPreferences'][number];

const TOPICS: Record<Choice['topic'], string> = {
  DUE: $localize`An item is due today`,
  PREDUE: $localize`An item is due soon`,
  HOLD: $localize`A hold is ready`,
  CHECKOUT: $localize`I borrow something`,
  CHECKIN: $localize`I return something`,
  AUTO_RENEWALS: $localize`A loan is renewed automatically`,
};

const TRANSPORTS: Record<Choice['transports'][number], string> = {
  EMAIL: $localize`E-mail`,
  SMS: $localize`Text message`,
  PRINT: $localize`Letter`,
  PHONE: $localize`Phone call`,
  ITIVA: $localize`Automatic call`,
};

@Component({
  imports: [Errors, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Messages</h1>
    <opac-state [of]="answer" [empty]="choices().length === 0 && none">
      <form class="stack" (submit)="save($event)">
        <p>
          <ng-container i18n>Choose what the library tells you, and how.</ng-container>
          @if (email(); as email) {
            &ngsp;<ng-container i18n>E-mail goes to {{ email }}.</ng-container>
          }
        </p>
        <div class="rows card">
          @for (choice of choices(); track choice.topic) {
            <div>
              <fieldset>
                <legend>{{ topics[choice.topic] }}</legend>
                <div class="row ways">
                  @for (transport of choice.offeredTransports; track transport) {
                    <label class="choice">
                      <input
                        type="checkbox"
                        [name]="choice.topic + transport"
                        [checked]="choice.transports.includes(transport)"
                      />
                      {{ transports[transport] }}
                    </label>
                  }
                  @if (choice.takesDigest) {
                    <label class="choice">
                      <input
                        type="checkbox"
                        [name]="choice.topic + 'digest'"
                        [checked]="choice.wantsDigest"
                      />
                      <span i18n>One message a day</span>
                    </label>
                  }
                </div>
                @if (choice.daysAhead !== null) {
                  <label class="field days">
                    <span i18n>Days before</span>
                    <input
                      type="number"
                      required
                      min="1"
                      max="30"
                      [name]="choice.topic + 'days'"
                      [value]="choice.daysAhead"
                    />
                  </label>
                }
              </fieldset>
            </div>
          }
        </div>
        <opac-errors [of]="submission" />
        <div class="row">
          <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
            Save
          </button>
        </div>
      </form>
    </opac-state>
  `,
  styles: `
    .ways {
      gap: 0 24px;
    }
    .days {
      max-width: 8rem;
    }
  `,
})
export default class MessagesPage {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly topics = TOPICS;
  protected readonly transports = TRANSPORTS;
  protected readonly none = $localize`The library decides which messages it sends.`;
  protected readonly answer = query(OwnMessagingDocument);
  protected readonly choices = computed(() => this.answer.data()?.viewerMessagingPreferences ?? []);
  protected readonly email = computed(() => {
    const details = this.answer.data()?.viewerDetails;
    return details?.email ?? details?.secondaryEmail;
  });
  protected readonly submission = new Submission();

  constructor() {
    pageTitle(() => $localize`Messages`);
  }

  protected async save(event: Event): Promise<void> {
    const values = submitted(event);
    const choices = this.choices().map(({ topic, offeredTransports, daysAhead }) => ({
      topic,
      transports: offeredTransports.filter((transport) => topic + transport in values),
      wantsDigest: `${topic}digest` in values,
      daysAhead: daysAhead && Number(values[`${topic}days`]),
    }));
    if (await this.submission.run(() => this.api.mutate(OwnMessagingSetDocument, { choices })))
      this.toasts.say($localize`Your choices are saved.`);
  }
}
