import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  Icon,
  keepFresh,
  listState,
  Notice,
  PageHeader,
  PageState,
  query,
  type RowAction,
  Toasts,
} from '@carrel/web';
import { ADMIN_CRUMBS } from '../admin/settings-page';
import { contentOf, statusOf } from './delivery-words';
import {
  type DeliveryFieldsFragment as Delivery,
  OneWebhookDocument,
  WebhookDeliveryListDocument,
  WebhookDeliveryResendDocument,
  WebhookTestDocument,
} from './generated/webhooks';

@Component({
  imports: [Cell, Chip, DataTable, Icon, MatButton, Notice, PageHeader, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      [heading]="webhook()?.name ?? untitled"
      [description]="webhook()?.url ?? ''"
      [crumbs]="crumbs"
    >
      @if (webhook()) {
        <button matButton="outlined" disabledInteractive [disabled]="isTesting()" (click)="test()">
          <ui-icon name="send" /><ng-container i18n>Send a test</ng-container>
        </button>
      }
    </ui-page-header>
    <ui-page-state [of]="stored" [empty]="!webhook() && missing">
      <div class="stack">
        @if (webhook()?.isPaused) {
          <ui-notice tone="warn" i18n>This webhook is paused, so changes wait for it.</ui-notice>
        }
        <ui-data-table
          i18n-label
          label="Deliveries"
          i18n-emptyText
          emptyText="Nothing has been sent in the last 30 days."
          [list]="deliveries"
          [columns]="columns"
          [rowActions]="rowActions"
        >
          <ng-template uiCell="state" [of]="deliveries" let-delivery>
            <ui-chip [tone]="statusOf(delivery).tone">{{ statusOf(delivery).label }}</ui-chip>
          </ng-template>
        </ui-data-table>
      </div>
    </ui-page-state>
  `,
})
export default class DeliveriesPage {
  readonly id = input.required<string>();

  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly crumbs = [
    ...ADMIN_CRUMBS,
    { label: $localize`Webhooks`, link: '/integrations/webhooks' },
  ];
  protected readonly untitled = $localize`Webhook`;
  protected readonly missing = $localize`There is no such webhook.`;
  protected readonly statusOf = statusOf;
  protected readonly isTesting = signal(false);
  protected readonly stored = query(OneWebhookDocument, () => ({ id: this.id() }));
  protected readonly webhook = computed(() => this.stored.data()?.webhook);
  protected readonly deliveries = listState(WebhookDeliveryListDocument, {
    id: 'webhook-deliveries',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    variables: () => ({ webhookId: this.id() }),
  });
  protected readonly columns: Column<Delivery>[] = [
    {
      id: 'made',
      label: $localize`Made`,
      value: (it) => it.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    { id: 'content', label: $localize`Holds`, value: contentOf },
    { id: 'state', label: $localize`State`, value: (it) => statusOf(it).label },
    { id: 'outcome', label: $localize`Last try`, value: (it) => it.outcome },
    { id: 'attempts', label: $localize`Tries`, value: (it) => it.attempts, format: 'number' },
    { id: 'next', label: $localize`Next try`, value: (it) => it.nextTryAt, format: 'dateTime' },
    { id: 'id', label: $localize`Id`, value: (it) => it.messageId, format: 'code', isHidden: true },
  ];
  protected readonly rowActions: RowAction<Delivery>[] = [
    {
      label: $localize`Send again now`,
      icon: 'send',
      when: (it) => it.type !== 'test',
      run: (it) => this.resend(it),
    },
  ];

  constructor() {
    keepFresh(
      this.deliveries,
      () => this.deliveries.data()?.nodes.some(({ state }) => state === 'PENDING') ?? false,
    );
  }

  protected async test(): Promise<void> {
    if (this.isTesting()) return;
    this.isTesting.set(true);
    const payload = await this.api.mutate(WebhookTestDocument, { id: this.id() });
    this.isTesting.set(false);
    const { state, outcome } = payload.delivery ?? {};
    const failure =
      state === 'FAILED' ? { userErrors: [{ field: null, message: outcome ?? '' }] } : payload;
    this.toasts.report(failure, $localize`The test was delivered.`);
  }

  private async resend({ id }: Delivery): Promise<void> {
    const outcome = await this.api.mutate(WebhookDeliveryResendDocument, { id });
    this.toasts.report(outcome, $localize`It is on its way.`);
  }
}
