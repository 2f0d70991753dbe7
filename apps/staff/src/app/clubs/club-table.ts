import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Dates,
  ListFilter,
  listState,
  type RowAction,
  type RowOf,
} from '@carrel/web';
import { ClubActions } from './club-actions';
import { clubLink } from './club-links';
import { enrolmentStatus } from './enrolment-period';
import { ClubRowsDocument, type ClubRowsQuery } from './generated/clubs';
import { SearchToHold } from './holds/search-to-hold';

type Row = RowOf<ClubRowsQuery>;

@Component({
  selector: 'staff-club-table',
  imports: [Cell, Chip, DataTable, ListFilter],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Clubs"
      i18n-emptyText
      emptyText="There are no clubs yet. Each is made from a template."
      [list]="clubs"
      [columns]="columns"
      [rowLink]="clubLink"
      [rowActions]="rowActions"
    >
      <ui-list-filter
        name="enrolment"
        i18n-label
        label="Enrolment"
        [list]="clubs"
        [choices]="periods"
      />
      <ng-template uiCell="status" [of]="clubs" let-club>
        <ui-chip [tone]="statusOf(club).tone">{{ statusOf(club).label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export class ClubTable {
  private readonly actions = inject(ClubActions);
  private readonly toHold = inject(SearchToHold);
  private readonly dates = inject(Dates);

  protected readonly clubLink = clubLink;
  protected readonly periods = choicesOf({ open: $localize`Open`, closed: $localize`Not open` });
  protected readonly clubs = listState(ClubRowsDocument, {
    id: 'clubs',
    sort: { field: 'NAME', direction: 'ASC' },
    filters: ['enrolment'],
    variables: ({ enrolment }) => ({
      filter: { isOpen: enrolment ? enrolment === 'open' : undefined },
    }),
  });
  protected readonly columns: Column<Row>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'template', label: $localize`Template`, value: (it) => it.template.name },
    {
      id: 'description',
      label: $localize`Description`,
      value: (it) => it.description,
      isHidden: true,
    },
    {
      id: 'library',
      label: $localize`Library`,
      value: (it) => it.library?.name ?? $localize`Any`,
      sortBy: 'LIBRARY',
    },
    { id: 'status', label: $localize`Enrolment`, value: (it) => this.statusOf(it).label },
    {
      id: 'startsOn',
      label: $localize`Starts`,
      value: (it) => it.startsOn,
      format: 'date',
      sortBy: 'STARTS_ON',
    },
    {
      id: 'endsOn',
      label: $localize`Ends`,
      value: (it) => it.endsOn,
      format: 'date',
      sortBy: 'ENDS_ON',
    },
    { id: 'members', label: $localize`Members`, value: (it) => it.memberCount, format: 'number' },
  ];
  protected readonly rowActions: RowAction<Row>[] = [
    {
      label: $localize`Search to hold`,
      icon: 'bookmark',
      when: (it) => this.toHold.isAllowed() && it.memberCount > 0,
      run: (it) => this.toHold.start(it),
    },
    { label: $localize`Edit`, icon: 'edit', run: (it) => this.actions.edit(it) },
    { label: $localize`Delete`, icon: 'bin', run: (it) => this.actions.delete(it) },
  ];

  protected statusOf(club: Row): ReturnType<typeof enrolmentStatus> {
    return enrolmentStatus(club, this.dates.today());
  }
}
