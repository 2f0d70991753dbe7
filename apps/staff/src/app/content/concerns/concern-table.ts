import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  ListFilter,
  listState,
  type RowOf,
} from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { ConcernRowsDocument, type ConcernRowsQuery } from './generated/concerns';

type Row = RowOf<ConcernRowsQuery>;

const STATES = { open: $localize`Open`, resolved: $localize`Resolved` };
const stateOf = ({ resolvedAt }: Row): string => STATES[resolvedAt ? 'resolved' : 'open'];

const COLUMNS: Column<Row>[] = [
  { id: 'subject', label: $localize`Subject`, value: (it) => it.subject, sortBy: 'SUBJECT' },
  { id: 'message', label: $localize`Message`, value: (it) => it.message, isHidden: true },
  { id: 'record', label: $localize`Record`, value: (it) => it.record.title },
  { id: 'reporter', label: $localize`Reported by`, value: (it) => it.reporter?.name },
  {
    id: 'reportedAt',
    label: $localize`Reported`,
    value: (it) => it.reportedAt,
    format: 'dateTime',
    sortBy: 'REPORTED_AT',
  },
  { id: 'state', label: $localize`Status`, value: stateOf },
];

@Component({
  selector: 'staff-concern-table',
  imports: [Cell, Chip, DataTable, ListFilter, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Catalogue concerns"
      i18n-emptyText
      emptyText="Nobody has reported a concern."
      [list]="concerns"
      [columns]="columns"
      [rowLink]="rowLink"
    >
      <ui-list-filter
        name="state"
        i18n-label
        label="Status"
        [list]="concerns"
        [choices]="choices"
      />
      <ng-template uiCell="record" [of]="concerns" let-row>
        <a [routerLink]="recordLink(row.record)">{{ row.record.title }}</a>
      </ng-template>
      <ng-template uiCell="state" [of]="concerns" let-row>
        <ui-chip [tone]="row.resolvedAt ? 'neutral' : 'warn'">{{ stateOf(row) }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class ConcernTable {
  /** Keeps it to one record's. */
  readonly recordId = input<string>();

  protected readonly columns = COLUMNS;
  protected readonly choices = choicesOf(STATES);
  protected readonly stateOf = stateOf;
  protected readonly recordLink = recordLink;
  protected readonly rowLink = ({ id }: Row): string => `/concerns/${id}`;
  protected readonly concerns = listState(ConcernRowsDocument, {
    id: 'concerns',
    sort: { field: 'REPORTED_AT', direction: 'DESC' },
    filters: ['state'],
    variables: ({ state }) => ({
      filter: { isOpen: state ? state === 'open' : undefined, recordId: { eq: this.recordId() } },
    }),
  });
}
