import { ChangeDetectionStrategy, Component, computed, inject, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  addDays,
  choicesOf,
  Dates,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  Session,
} from '@carrel/web';
import { libraryChoices } from '../../../circulation/libraries';
import { TOOLS_CRUMBS, TRANSPORTS } from '../words';
import { DeliveryObstacles } from './delivery-obstacles';
import { type MessageState, OutboxDocument, type Transport } from './generated/outbox';
import { MessageFiles } from './message-files';
import { MessageTable } from './message-table';
import { STATES } from './message-words';

const COLLECTED: Partial<Record<Transport, string>> = {
  ITIVA: $localize`i-tiva file`,
  PHONE: $localize`Phone file`,
  PRINT: $localize`Print letters`,
};

/** By how many days back they reach. */
const PERIODS = { 1: $localize`Today`, 7: $localize`Last 7 days`, 30: $localize`Last 30 days` };

@Component({
  imports: [DeliveryObstacles, Icon, ListFilter, MatButton, MessageTable, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Outbox"
      i18n-description
      description="Every message to a patron, whether it waits, went or failed."
      [crumbs]="crumbs"
    >
      @if (offersSms() && session.may('parameters.manage_sysprefs')) {
        <a matButton routerLink="/notices/sms-providers" i18n>SMS providers</a>
      }
      @for (pile of piles(); track pile.transport) {
        <button matButton="outlined" (click)="files.collect(pile.transport, libraries())">
          <ui-icon [name]="pile.transport === 'PRINT' ? 'print' : 'download'" />
          {{ pile.label }} ({{ pile.waiting }})
        </button>
      }
    </ui-page-header>
    <staff-delivery-obstacles />
    <staff-message-table [list]="messages">
      <ui-list-filter name="state" i18n-label label="State" [list]="messages" [choices]="states" />
      <ui-list-filter name="by" i18n-label label="By" [list]="messages" [choices]="transports" />
      <ui-list-filter
        name="from"
        i18n-label
        label="From"
        [list]="messages"
        [choices]="libraries()"
      />
      <ui-list-filter name="days" i18n-label label="Queued" [list]="messages" [choices]="periods" />
    </staff-message-table>
  `,
})
export default class OutboxPage {
  private readonly dates = inject(Dates);
  private readonly obstacles = viewChild(DeliveryObstacles);
  private readonly statuses = computed(() => this.obstacles()?.statuses() ?? []);

  protected readonly session = inject(Session);
  protected readonly files = inject(MessageFiles);
  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly states = choicesOf(STATES);
  protected readonly transports = choicesOf(TRANSPORTS);
  protected readonly periods = choicesOf(PERIODS);
  protected readonly libraries = libraryChoices();
  protected readonly offersSms = computed(() =>
    this.statuses().some(({ transport, isOffered }) => transport === 'SMS' && isOffered),
  );
  protected readonly piles = computed(() =>
    this.statuses()
      .map((status) => ({ ...status, label: COLLECTED[status.transport] }))
      .filter(({ label, isOffered, waiting }) => label && (isOffered || waiting > 0)),
  );
  protected readonly messages = listState(OutboxDocument, {
    id: 'outbox',
    urlPrefix: '',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    filters: ['state', 'by', 'from', 'days'],
    variables: ({ state = '', by = '', from, days = '' }) => ({
      filter: {
        state: state in STATES ? { eq: state as MessageState } : undefined,
        transport: by in TRANSPORTS ? { eq: by as Transport } : undefined,
        libraryCode: from ? { eq: from } : undefined,
        queuedSince: days in PERIODS ? addDays(this.dates.today(), 1 - Number(days)) : undefined,
      },
    }),
  });
}
