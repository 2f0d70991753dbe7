import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  DayTimePipe,
  Dialogs,
  type Field,
  Icon,
  listState,
  type Outcome,
  PageHeader,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { ADMIN_CRUMBS } from '../admin/settings-page';
import { statusOf } from './delivery-words';
import {
  WebhookCreateDocument,
  WebhookDeleteDocument,
  type WebhookInput,
  WebhookListDocument,
  type WebhookListQuery,
  WebhookReplaceSecretDocument,
  WebhookUpdateDocument,
} from './generated/webhooks';
import { SecretNotice } from './secret-notice';

type Webhook = RowOf<WebhookListQuery>;

const SUBJECTS = {
  PATRON: $localize`Patrons`,
  RECORD: $localize`Records`,
  ITEM: $localize`Items and their availability`,
  LOAN: $localize`Loans`,
  HOLD: $localize`Holds`,
  ACCOUNT_LINE: $localize`Charges and payments`,
};

const FIELDS: Field[] = [
  { name: 'name', label: $localize`Name`, isRequired: true, isWide: true },
  {
    name: 'url',
    label: $localize`Address`,
    hint: $localize`Where to post, starting with https://.`,
    isRequired: true,
    isWide: true,
  },
  {
    name: 'subjects',
    label: $localize`Hears of`,
    kind: 'choices',
    choices: choicesOf(SUBJECTS),
    isRequired: true,
    isWide: true,
  },
  {
    name: 'isPaused',
    label: $localize`Paused: changes wait for up to 30 days`,
    kind: 'switch',
    isWide: true,
  },
];

@Component({
  imports: [Cell, Chip, DataTable, DayTimePipe, Icon, MatButton, PageHeader, SecretNotice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Webhooks"
      i18n-description
      description="Tell other systems what has changed, within seconds. They are sent ids, and no personal data."
      [crumbs]="crumbs"
    >
      <button matButton="filled" (click)="add()">
        <ui-icon name="add" /><ng-container i18n>New webhook</ng-container>
      </button>
    </ui-page-header>
    <div class="stack">
      @if (made(); as made) {
        <staff-secret-notice [secret]="made.secret" i18n>
          Requests to {{ made.name }} are signed with this secret.
        </staff-secret-notice>
      }
      <ui-data-table
        i18n-label
        label="Webhooks"
        i18n-emptyText
        emptyText="There is no webhook yet."
        [list]="webhooks"
        [columns]="columns"
        [rowLink]="linkOf"
        [rowActions]="rowActions"
      >
        <ng-template uiCell="state" [of]="webhooks" let-webhook>
          @if (webhook.isPaused) {
            <ui-chip tone="warn" i18n>Paused</ui-chip>
          } @else if (webhook.lastDelivery; as last) {
            <ui-chip [tone]="statusOf(last).tone">{{ statusOf(last).label }}</ui-chip>
            {{ last.triedAt ?? last.createdAt | dayTime }}
          } @else {
            <span class="muted" i18n>None yet</span>
          }
        </ng-template>
      </ui-data-table>
    </div>
  `,
})
export default class WebhooksPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly crumbs = ADMIN_CRUMBS;
  protected readonly statusOf = statusOf;
  protected readonly made = signal<{ name: string; secret: string } | null>(null);
  protected readonly webhooks = listState(WebhookListDocument, {
    id: 'webhooks',
    sort: { field: 'NAME', direction: 'ASC' },
  });
  protected readonly linkOf = ({ id }: Webhook): string => `/integrations/webhooks/${id}`;
  protected readonly columns: Column<Webhook>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'url', label: $localize`Address`, value: (it) => it.url },
    {
      id: 'subjects',
      label: $localize`Hears of`,
      value: (it) => it.subjects.map((each) => SUBJECTS[each]).join(', '),
    },
    {
      id: 'state',
      label: $localize`Last delivery`,
      value: (it) => it.lastDelivery && statusOf(it.lastDelivery).label,
    },
  ];
  protected readonly rowActions: RowAction<Webhook>[] = [
    { label: $localize`Edit`, icon: 'edit', run: (it) => this.edit(it) },
    { label: $localize`Replace the secret`, icon: 'key', run: (it) => this.replaceSecret(it) },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.delete(it) },
  ];

  protected add(): Promise<boolean> {
    return this.dialogs.form<WebhookInput>({
      title: $localize`New webhook`,
      fields: FIELDS,
      save: async (input) =>
        this.show(input.name ?? '', await this.api.mutate(WebhookCreateDocument, { input })),
    });
  }

  private edit(webhook: Webhook): Promise<boolean> {
    return this.dialogs.form<WebhookInput>({
      title: $localize`Edit ${webhook.name}`,
      fields: FIELDS,
      initial: webhook,
      save: (_, input) => this.api.mutate(WebhookUpdateDocument, { id: webhook.id, input }),
    });
  }

  private replaceSecret({ id, name }: Webhook): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Replace the secret of ${name}?`,
      message: $localize`Until the receiver has the new one it will turn deliveries away, and they are tried again.`,
      action: $localize`Replace`,
      run: async () => this.show(name, await this.api.mutate(WebhookReplaceSecretDocument, { id })),
    });
  }

  private delete({ id, name }: Webhook): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`Its deliveries are deleted too, and those that wait are not sent.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(WebhookDeleteDocument, { id }),
    });
  }

  private show(name: string, payload: Outcome & { secret?: string | null }): Outcome {
    if (payload.secret) this.made.set({ name, secret: payload.secret });
    return payload;
  }
}
