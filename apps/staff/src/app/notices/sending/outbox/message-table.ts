import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  type ListState,
  type RowAction,
  Session,
} from '@carrel/web';
import { TRANSPORTS } from '../words';
import { MessageActions } from './message-actions';
import { type MessageRow, statusOf, subjectOf } from './message-words';

const RELOAD_MS = 5000;

const COLUMNS: Column<MessageRow>[] = [
  { id: 'subject', label: $localize`Subject`, value: subjectOf },
  { id: 'patron', label: $localize`To`, value: (it) => it.patron?.name ?? it.toAddress },
  { id: 'card', label: $localize`Card`, value: (it) => it.patron?.cardNumber, isHidden: true },
  { id: 'address', label: $localize`Address`, value: (it) => it.toAddress, isHidden: true },
  { id: 'code', label: $localize`Notice`, value: (it) => it.code, sortBy: 'CODE', format: 'code' },
  {
    id: 'transport',
    label: $localize`By`,
    value: (it) => TRANSPORTS[it.transport],
    sortBy: 'TRANSPORT',
    format: 'code',
  },
  { id: 'library', label: $localize`From`, value: (it) => it.library?.name, isHidden: true },
  {
    id: 'state',
    label: $localize`State`,
    value: (it) => [statusOf(it).label, it.cause].filter(Boolean).join(': '),
    sortBy: 'STATE',
  },
  {
    id: 'createdAt',
    label: $localize`Queued`,
    value: (it) => it.createdAt,
    format: 'dateTime',
    sortBy: 'CREATED_AT',
  },
  {
    id: 'sentAt',
    label: $localize`Sent`,
    value: (it) => it.sentAt,
    format: 'dateTime',
    sortBy: 'SENT_AT',
    isHidden: true,
  },
];

/** The outbox, or one patron's part of it. Its content is the list's filters. */
@Component({
  selector: 'staff-message-table',
  imports: [Cell, Chip, DataTable, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './message-table.html',
  styles: `
    .subject {
      min-width: 10rem;
      min-height: 24px;
      padding: 0;
      border: 0;
      background: none;
      color: var(--accent);
      font: inherit;
      text-align: start;
      cursor: pointer;
    }
    .subject:hover {
      text-decoration: underline;
    }
    a:not(:hover) {
      color: inherit;
      text-decoration: none;
    }
    .cause {
      min-width: 10rem;
      max-width: 18rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class MessageTable {
  readonly list = input.required<ListState<MessageRow>>();
  readonly isOfOnePatron = input(false);

  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly mayManage = computed(() => this.session.may('tools.edit_notices'));

  protected readonly actions = inject(MessageActions);
  protected readonly statusOf = statusOf;
  protected readonly subjectOf = subjectOf;
  protected readonly selection = linkedSignal<MessageRow[] | undefined>(() =>
    this.mayManage() && !this.isOfOnePatron() ? [] : undefined,
  );
  protected readonly searchLabel = computed(() =>
    this.isOfOnePatron() ? $localize`Subject or code` : $localize`Patron, subject or code`,
  );
  protected readonly columns = computed(() =>
    COLUMNS.filter(({ id }) => !this.isOfOnePatron() || (id !== 'patron' && id !== 'card')),
  );
  protected readonly rowActions = computed((): RowAction<MessageRow>[] => {
    if (!this.mayManage()) return [];
    return [
      {
        label: $localize`Resend`,
        icon: 'send',
        when: (it) => it.canResend && (it.state !== 'PENDING' || it.cause !== null),
        run: (it) => this.actions.resend([it]),
      },
      {
        label: $localize`Convert to print`,
        icon: 'print',
        when: (it) => it.canConvertToPrint,
        run: (it) => this.actions.convertToPrint([it]),
      },
      {
        label: $localize`Cancel sending`,
        icon: 'close',
        when: (it) => it.canCancel,
        run: (it) => this.actions.cancel([it]),
      },
    ];
  });

  constructor() {
    // A worker takes a message within seconds. One that has waited for longer is held up.
    effect((onCleanup) => {
      if (this.list().isLoading() || !this.list().data()?.nodes.some(isAboutToGo)) return;
      const timer = setTimeout(() => this.api.refresh(), RELOAD_MS);
      onCleanup(() => clearTimeout(timer));
    });
  }

  protected async doToChosen(action: 'resend' | 'convertToPrint' | 'cancel'): Promise<void> {
    if (await this.actions[action](this.selection() ?? [])) this.selection.set([]);
  }
}

function isAboutToGo({ state, transport, sendAfter }: MessageRow): boolean {
  const isSentByCarrel = transport === 'EMAIL' || transport === 'SMS';
  const isNear = Math.abs(Date.parse(sendAfter) - Date.now()) < 60_000;
  return isSentByCarrel && isNear && (state === 'PENDING' || state === 'SENDING');
}
