import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Dates,
  Dialogs,
  ListFilter,
  listState,
  type RowAction,
  type RowOf,
  Session,
  Toasts,
  type Tone,
} from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { libraryChoices } from '../libraries';
import { patronLink } from '../links';
import { dueText } from '../loans/loan-words';
import { CIRCULATE } from '../permissions';
import { RecallCancelDocument, RecallsDocument, type RecallsQuery } from './generated/requests';

type Recall = RowOf<RecallsQuery>;

const STATES: Record<Recall['state'], string> = {
  REQUESTED: $localize`Requested`,
  IN_TRANSIT: $localize`In transit`,
  WAITING: $localize`Waiting`,
  FULFILLED: $localize`Fulfilled`,
  CANCELLED: $localize`Cancelled`,
  EXPIRED: $localize`Expired`,
};
const TO_CLEAR = $localize`To take off the hold shelf`;

/** The state, or what staff have to do about it. */
function statusOf({ state, needsClearing, loan }: Recall): { label: string; tone: Tone } {
  if (needsClearing) return { label: TO_CLEAR, tone: 'warn' };
  if (state === 'WAITING') return { label: STATES.WAITING, tone: 'good' };
  if (state !== 'REQUESTED' || !loan) return { label: STATES[state], tone: 'neutral' };
  if (loan.wasLost) return { label: $localize`Its item is lost`, tone: 'bad' };
  if (loan.endedAt) return { label: $localize`Back: check it in`, tone: 'warn' };
  return new Date(loan.dueAt) < new Date()
    ? { label: $localize`Overdue`, tone: 'bad' }
    : { label: STATES.REQUESTED, tone: 'info' };
}

/** All recalls, or one patron's. */
@Component({
  selector: 'staff-recall-table',
  imports: [Cell, Chip, DataTable, ListFilter, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Recalls"
      i18n-searchLabel
      searchLabel="Title or card"
      i18n-emptyText
      emptyText="There are no open recalls."
      [list]="recalls"
      [columns]="columns()"
      [rowActions]="rowActions"
    >
      <ui-list-filter
        name="status"
        i18n-label
        label="Status"
        i18n-noneLabel
        noneLabel="Open"
        [list]="recalls"
        [choices]="statuses"
      />
      <ui-list-filter
        name="library"
        i18n-label
        label="Pick up at"
        [list]="recalls"
        [choices]="libraries()"
      />
      <ng-template uiCell="title" [of]="recalls" let-recall>
        @if (recall.record; as record) {
          <a [routerLink]="recordLink(record)">{{ record.title }}</a>
        } @else {
          <ng-container i18n>A deleted record</ng-container>
        }
      </ng-template>
      <ng-template uiCell="patron" [of]="recalls" let-recall>
        @if (recall.patron; as patron) {
          <a [routerLink]="patronLink(patron)">{{ patron.name }}</a>
        }
      </ng-template>
      <ng-template uiCell="state" [of]="recalls" let-recall>
        <ui-chip [tone]="statusOf(recall).tone">{{ statusOf(recall).label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export default class RecallTable {
  readonly patronId = input<string>();

  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly session = inject(Session);
  private readonly slips = inject(SlipPrinter);
  private readonly toasts = inject(Toasts);

  protected readonly patronLink = patronLink;
  protected readonly recordLink = recordLink;
  protected readonly statusOf = statusOf;
  protected readonly libraries = libraryChoices();
  protected readonly statuses = choicesOf({
    ...STATES,
    clear: TO_CLEAR,
    all: $localize`Open and past`,
  });

  protected readonly recalls = listState(RecallsDocument, {
    id: 'recalls-table',
    sort: { field: 'PLACED_AT', direction: 'ASC' },
    filters: ['status', 'library'],
    variables: ({ status, library }) => ({
      filter: {
        isOpen: status ? undefined : true,
        state: status && status in STATES ? { eq: status as Recall['state'] } : undefined,
        needsClearing: status === 'clear' ? true : undefined,
        pickupLibraryCode: library ? { eq: library } : undefined,
        patronId: this.patronId() ? { eq: this.patronId() } : undefined,
      },
    }),
  });

  private readonly allColumns: Column<Recall>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.record?.title },
    { id: 'patron', label: $localize`Recalled by`, value: (it) => it.patron?.name },
    { id: 'state', label: $localize`Status`, value: (it) => statusOf(it).label, sortBy: 'STATE' },
    {
      id: 'item',
      label: $localize`Item`,
      value: (it) => (it.item ?? it.loan?.item)?.barcode,
      format: 'code',
    },
    {
      id: 'borrower',
      label: $localize`On loan to`,
      value: ({ loan }) => (loan?.endedAt ? null : loan?.patron?.name),
    },
    {
      id: 'dueAt',
      label: $localize`Due back`,
      value: ({ loan }) => (loan && !loan.endedAt ? dueText(loan, this.dates) : null),
    },
    { id: 'library', label: $localize`Pick up at`, value: (it) => it.pickupLibrary.name },
    {
      id: 'pickupBy',
      label: $localize`Pick up by`,
      value: (it) => it.pickupBy,
      format: 'date',
      sortBy: 'PICKUP_BY',
    },
    {
      id: 'placedAt',
      label: $localize`Placed`,
      value: (it) => it.placedAt,
      format: 'dateTime',
      sortBy: 'PLACED_AT',
      isHidden: true,
    },
    {
      id: 'expiresOn',
      label: $localize`Wanted until`,
      value: (it) => it.expiresOn,
      format: 'date',
      isHidden: true,
    },
    { id: 'note', label: $localize`Note`, value: (it) => it.note },
  ];
  protected readonly columns = computed(() =>
    this.allColumns.filter(({ id }) => id !== 'patron' || !this.patronId()),
  );

  protected readonly rowActions: RowAction<Recall>[] = [
    {
      label: $localize`Print slip`,
      icon: 'print',
      when: (it) => Boolean(it.item) && !it.endedAt && this.session.may(CIRCULATE),
      run: (it) => this.slips.recallSlip(it.id),
    },
    {
      label: $localize`Cancel recall`,
      icon: 'close',
      when: (it) => !it.endedAt,
      run: (it) => this.cancel(it),
    },
  ];

  private async cancel({ id, item }: Recall): Promise<void> {
    const isCancelled = await this.dialogs.confirm({
      title: $localize`Cancel this recall?`,
      message: item
        ? $localize`Check ${item.barcode} in afterwards, to send it where it now belongs.`
        : $localize`The loan keeps its new due date, and can be renewed again.`,
      cancel: $localize`Keep`,
      action: $localize`Cancel recall`,
      isDestructive: true,
      run: () => this.api.mutate(RecallCancelDocument, { id }),
    });
    if (isCancelled) this.toasts.done($localize`The recall is cancelled.`);
  }
}
