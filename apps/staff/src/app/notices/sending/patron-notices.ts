import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Dialogs, Icon, listState, PageState, query, Session, Toasts } from '@carrel/web';
import {
  PatronMessagingDocument,
  PatronSetMessagingDocument,
} from './messaging/generated/messaging';
import { MessagingForm, type SaveChoice } from './messaging/messaging-form';
import { SmsAddress } from './messaging/sms-address';
import { PatronMessagesDocument, PatronWelcomeDocument } from './outbox/generated/outbox';
import { MessageTable } from './outbox/message-table';

@Component({
  selector: 'staff-patron-notices',
  imports: [Icon, MatButton, MessageTable, MessagingForm, PageState, SmsAddress],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="stack">
      <section class="card">
        <h2 i18n>Messaging preferences</h2>
        <p class="muted" i18n>A row follows the patron's category until it is changed here.</p>
        <ui-page-state [of]="messaging">
          <staff-messaging-form
            i18n-resetLabel
            resetLabel="Follow the category"
            [preferences]="messaging.data()?.patronMessagingPreferences ?? []"
            [isReadOnly]="!mayEdit()"
            [save]="save()"
          />
        </ui-page-state>
      </section>
      <staff-sms-address [patronId]="patronId()" [isReadOnly]="!mayEdit()" />
      <div class="row spread">
        <h2 i18n>Messages</h2>
        @if (mayEdit()) {
          <button matButton="outlined" (click)="welcome()">
            <ui-icon name="mail" />
            <ng-container i18n>Send welcome</ng-container>
          </button>
        }
      </div>
      <staff-message-table [list]="messages" [isOfOnePatron]="true" />
    </div>
  `,
  styles: `
    ui-page-state {
      margin-top: 8px;
    }
  `,
})
export class PatronNotices {
  readonly patronId = input.required<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly session = inject(Session);

  protected readonly mayEdit = computed(() => this.session.may('borrowers.edit_borrowers'));
  protected readonly messaging = query(PatronMessagingDocument, () => ({ id: this.patronId() }));
  protected readonly messages = listState(PatronMessagesDocument, {
    id: 'patron-messages',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    variables: () => ({ id: this.patronId() }),
  });
  protected readonly save = computed((): SaveChoice => {
    const id = this.patronId();
    return (choice) =>
      this.api.mutate(PatronSetMessagingDocument, { id, choices: [choice] }, { refresh: false });
  });

  protected async welcome(): Promise<void> {
    const isQueued = await this.dialogs.confirm({
      title: $localize`Send the welcome notice?`,
      message: $localize`It goes by e-mail, or as a letter if the patron has no address.`,
      action: $localize`Send`,
      run: () => this.api.mutate(PatronWelcomeDocument, { id: this.patronId() }),
    });
    if (isQueued) this.toasts.done($localize`The welcome notice is queued.`);
  }
}
