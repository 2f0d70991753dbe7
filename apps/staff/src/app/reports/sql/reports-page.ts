import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import {
  Api,
  type Column,
  DataTable,
  Dialogs,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  query,
  type RowAction,
  type RowOf,
  Session,
} from '@carrel/web';
import {
  ReportDeleteDocument,
  ReportGroupsDocument,
  ReportListDocument,
  type ReportListQuery,
} from './generated/reports';
import { CREATE_REPORTS } from './report-links';

type Report = RowOf<ReportListQuery>;

@Component({
  imports: [DataTable, Icon, ListFilter, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Reports"
      i18n-description
      description="Saved SQL, under Koha's table and column names. A report can only read."
    >
      @if (mayCreate) {
        <a matButton="filled" routerLink="new"
          ><ui-icon name="add" /><ng-container i18n>New report</ng-container></a
        >
      }
    </ui-page-header>
    <ui-data-table
      i18n-label
      label="Reports"
      i18n-searchLabel
      searchLabel="Name, notes or SQL"
      [list]="reports"
      [columns]="columns"
      [rowLink]="linkOf"
      [rowActions]="rowActions"
    >
      <ui-list-filter name="group" i18n-label label="Group" [list]="reports" [choices]="groups()" />
    </ui-data-table>
  `,
})
export default class ReportsPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly groupNames = query(ReportGroupsDocument);

  protected readonly mayCreate = this.session.may(CREATE_REPORTS);
  protected readonly groups = computed(() =>
    (this.groupNames.data()?.reportGroups ?? []).map((value) => ({ value, label: value })),
  );
  protected readonly reports = listState(ReportListDocument, {
    id: 'reports',
    sort: { field: 'GROUP', direction: 'ASC' },
    filters: ['group'],
    variables: ({ group }) => ({ filter: group ? { groupName: { eq: group } } : undefined }),
  });
  protected readonly linkOf = ({ id }: Report): string => `/reports/${id}`;
  protected readonly columns: Column<Report>[] = [
    { id: 'name', label: $localize`Name`, value: (it) => it.name, sortBy: 'NAME' },
    { id: 'id', label: $localize`Number`, value: (it) => it.id, sortBy: 'ID', isHidden: true },
    { id: 'group', label: $localize`Group`, value: (it) => it.groupName, sortBy: 'GROUP' },
    { id: 'notes', label: $localize`Notes`, value: (it) => it.notes },
    {
      id: 'lastRun',
      label: $localize`Last run`,
      value: (it) => it.lastRunAt,
      format: 'dateTime',
      sortBy: 'LAST_RUN_AT',
    },
  ];
  protected readonly rowActions: RowAction<Report>[] = [
    {
      label: $localize`Edit`,
      icon: 'edit',
      when: () => this.mayCreate,
      run: ({ id }) => this.router.navigate(['/reports', id, 'edit']),
    },
    {
      label: $localize`Schedule`,
      icon: 'schedule',
      when: () => this.session.may('tools.schedule_tasks'),
      run: ({ id }) => this.router.navigate(['/scheduler/new'], { queryParams: { report: id } }),
    },
    {
      label: $localize`Duplicate`,
      icon: 'contentCopy',
      when: () => this.mayCreate,
      run: ({ id }) => this.router.navigate(['/reports/new'], { queryParams: { copy: id } }),
    },
    {
      label: $localize`Delete`,
      icon: 'bin',
      when: () => this.session.may('reports.delete_reports'),
      run: (it) => this.delete(it),
    },
  ];

  private delete({ id, name }: Report): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Delete ${name}?`,
      message: $localize`The report and its results are deleted for everyone.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => this.api.mutate(ReportDeleteDocument, { id }),
    });
  }
}
