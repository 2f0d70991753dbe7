import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  type ListState,
  type RowAction,
  Session,
  type Tone,
} from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { patronLink } from '../links';
import { MOVE_HOLDS, PLACE_HOLDS } from '../permissions';
import { HoldActions, type HoldRow } from './hold-actions';
import { ACTIVE_STATES } from './hold-views';

const STATES: Record<HoldRow['state'], { label: string; tone: Tone }> = {
  QUEUED: { label: $localize`In the queue`, tone: 'neutral' },
  IN_TRANSIT: { label: $localize`In transit`, tone: 'info' },
  WAITING: { label: $localize`Waiting`, tone: 'good' },
  FILLED: { label: $localize`Filled`, tone: 'neutral' },
  CANCELLED: { label: $localize`Cancelled`, tone: 'warn' },
  EXPIRED: { label: $localize`Expired`, tone: 'warn' },
};

const stateText = ({ state, position }: HoldRow): string =>
  position ? $localize`Number ${position} in line` : STATES[state].label;

function itemText({ item, requestedItem }: HoldRow): string | null {
  if (item) return item.barcode;
  return requestedItem ? $localize`Only ${requestedItem.barcode}` : $localize`Any`;
}

const COLUMNS: Column<HoldRow>[] = [
  {
    id: 'title',
    label: $localize`Title`,
    value: (it) => it.record?.title ?? $localize`A deleted record`,
  },
  { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
  {
    id: 'card',
    label: $localize`Card`,
    value: (it) => it.patron?.cardNumber,
    format: 'code',
    isHidden: true,
  },
  { id: 'state', label: $localize`Status`, value: stateText, sortBy: 'STATE' },
  { id: 'item', label: $localize`Item`, value: itemText, format: 'code' },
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

/** Any list of holds. Its content is the list's filters. */
@Component({
  selector: 'staff-hold-table',
  imports: [Cell, Chip, DataTable, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Holds"
      i18n-searchLabel
      searchLabel="Title, barcode or card"
      [emptyText]="emptyText()"
      [list]="list()"
      [columns]="columns()"
      [rowLink]="isQueue() ? undefined : linkOf"
      [rowActions]="rowActions()"
    >
      <ng-content />
      <ng-template uiCell="patron" [of]="list()" let-hold>
        @if (hold.patron; as patron) {
          <a [routerLink]="patronLink(patron)">{{ patron.name }}</a>
        }
      </ng-template>
      <ng-template uiCell="state" [of]="list()" let-hold>
        <ui-chip [tone]="states[hold.state].tone">{{ stateText(hold) }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class HoldTable {
  readonly list = input.required<ListState<HoldRow>>();
  readonly emptyText = input.required<string>();
  /** The ids of the columns to leave out. */
  readonly without = input<string[]>([]);
  /** One record's queue, whose order can be changed. */
  readonly isQueue = input(false);

  private readonly session = inject(Session);
  private readonly actions = inject(HoldActions);

  protected readonly states = STATES;
  protected readonly stateText = stateText;
  protected readonly patronLink = patronLink;
  protected readonly linkOf = ({ record }: HoldRow): string | null => record && recordLink(record);
  protected readonly columns = computed(() => {
    const columns = COLUMNS.filter(({ id }) => !this.without().includes(id));
    return this.isQueue() ? columns.map((column) => ({ ...column, sortBy: undefined })) : columns;
  });

  private readonly moves: RowAction<HoldRow>[] = [
    {
      label: $localize`Move up`,
      icon: 'arrowUpward',
      when: ({ position }) => (position ?? 0) > 1,
      run: (hold) => this.actions.move(hold, -1),
    },
    {
      label: $localize`Move down`,
      icon: 'arrowDownward',
      when: ({ position, record }) => position !== null && position < (record?.queueLength ?? 0),
      run: (hold) => this.actions.move(hold, 1),
    },
  ];
  private readonly cancel: RowAction<HoldRow> = {
    label: $localize`Cancel hold`,
    icon: 'close',
    when: ({ state }) => ACTIVE_STATES.includes(state),
    run: (hold) => this.actions.cancel(hold),
  };
  protected readonly rowActions = computed(() => [
    ...(this.isQueue() && this.session.may(MOVE_HOLDS) ? this.moves : []),
    ...(this.session.may(PLACE_HOLDS) ? [this.cancel] : []),
  ]);
}
