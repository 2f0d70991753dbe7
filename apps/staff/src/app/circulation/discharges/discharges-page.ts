import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  ListFilter,
  listState,
  PageHeader,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { patronLink } from '../links';
import { DischargeActions } from './discharge-actions';
import { DischargeRowsDocument, type DischargeRowsQuery } from './generated/discharges';

type Row = RowOf<DischargeRowsQuery>;

const STATES = { waiting: $localize`Waiting`, granted: $localize`Granted` };
const stateOf = ({ grantedAt }: Row): string => STATES[grantedAt ? 'granted' : 'waiting'];

const COLUMNS: Column<Row>[] = [
  { id: 'patron', label: $localize`Patron`, value: (it) => it.patron.name },
  { id: 'card', label: $localize`Card`, value: (it) => it.patron.cardNumber, format: 'code' },
  { id: 'library', label: $localize`Library`, value: (it) => it.patron.library.name },
  {
    id: 'requestedAt',
    label: $localize`Asked for`,
    value: (it) => it.requestedAt,
    format: 'dateTime',
    sortBy: 'REQUESTED_AT',
  },
  {
    id: 'grantedAt',
    label: $localize`Granted`,
    value: (it) => it.grantedAt,
    format: 'dateTime',
    sortBy: 'GRANTED_AT',
  },
  { id: 'state', label: $localize`Status`, value: stateOf },
];

@Component({
  imports: [Cell, Chip, DataTable, ListFilter, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Discharges"
      i18n-description
      description="Each patron's page has their certificate, and can discharge someone who has not asked."
      [crumbs]="crumbs"
    />
    <ui-data-table
      i18n-label
      label="Discharges"
      i18n-searchLabel
      searchLabel="Name or card"
      i18n-emptyText
      emptyText="Nobody has asked for a discharge."
      [list]="discharges"
      [columns]="columns"
      [rowLink]="rowLink"
      [rowActions]="rowActions"
    >
      <ui-list-filter
        name="state"
        i18n-label
        label="Status"
        [list]="discharges"
        [choices]="choices"
      />
      <ng-template uiCell="state" [of]="discharges" let-row>
        <ui-chip [tone]="row.grantedAt ? 'good' : 'warn'">{{ stateOf(row) }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export default class DischargesPage {
  private readonly actions = inject(DischargeActions);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly columns = COLUMNS;
  protected readonly choices = choicesOf(STATES);
  protected readonly stateOf = stateOf;
  protected readonly rowLink = ({ patron }: Row): string => patronLink(patron);
  protected readonly discharges = listState(DischargeRowsDocument, {
    id: 'discharges',
    sort: { field: 'REQUESTED_AT', direction: 'DESC' },
    filters: ['state'],
    variables: ({ state }) => ({ filter: { isWaiting: state ? state === 'waiting' : undefined } }),
  });
  protected readonly rowActions: RowAction<Row>[] = [
    {
      label: $localize`Discharge`,
      icon: 'check',
      when: ({ grantedAt }) => !grantedAt,
      run: ({ patron }) => this.actions.grant(patron),
    },
    {
      label: $localize`Decline`,
      icon: 'close',
      when: ({ grantedAt }) => !grantedAt,
      run: ({ patron }) => this.actions.decline(patron),
    },
  ];
}
