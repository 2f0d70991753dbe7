import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  type Column,
  DataTable,
  type IconName,
  ListFilter,
  listState,
  PageHeader,
  type RowOf,
  type Tone,
} from '@carrel/web';
import { patronLink } from '../../../circulation/links';
import { type BulkAction, BulkActions, onEachRow } from '../bulk-actions';
import { Decisions, TOOLS_CRUMBS } from './decisions';
import {
  type ProblemReportState,
  ProblemRowsDocument,
  type ProblemRowsQuery,
  ProblemsMarkDocument,
} from './generated/moderation';

type Row = RowOf<ProblemRowsQuery>;

const STATES: Record<
  ProblemReportState,
  { label: string; tone: Tone; verb: string; icon: IconName }
> = {
  NEW: { label: $localize`New`, tone: 'warn', verb: $localize`Mark new`, icon: 'undo' },
  VIEWED: {
    label: $localize`Viewed`,
    tone: 'info',
    verb: $localize`Mark viewed`,
    icon: 'visibility',
  },
  CLOSED: {
    label: $localize`Closed`,
    tone: 'neutral',
    verb: $localize`Mark closed`,
    icon: 'check',
  },
};
const STATE_NAMES = Object.keys(STATES) as ProblemReportState[];

const COLUMNS: Column<Row>[] = [
  { id: 'subject', label: $localize`Subject`, value: (it) => it.subject, sortBy: 'SUBJECT' },
  { id: 'message', label: $localize`Message`, value: (it) => it.message },
  { id: 'page', label: $localize`Page`, value: (it) => it.page },
  { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
  { id: 'library', label: $localize`Sent to`, value: (it) => it.library?.name, isHidden: true },
  {
    id: 'reportedAt',
    label: $localize`Reported`,
    value: (it) => it.reportedAt,
    format: 'dateTime',
    sortBy: 'REPORTED_AT',
  },
  { id: 'state', label: $localize`Status`, value: (it) => STATES[it.state].label },
];

@Component({
  imports: [BulkActions, Cell, Chip, DataTable, ListFilter, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Problem reports"
      i18n-description
      description="What patrons have found wrong in the public catalogue."
      [crumbs]="crumbs"
    />
    <ui-data-table
      i18n-label
      label="Problem reports"
      i18n-emptyText
      emptyText="Nobody has reported a problem."
      [list]="reports"
      [columns]="columns"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <ui-list-filter name="state" i18n-label label="Status" [list]="reports" [choices]="choices" />
      <staff-bulk-actions bulkAction [actions]="actions" [(rows)]="selected" />
      <ng-template uiCell="message" [of]="reports" let-row>
        <div class="words" dir="auto">{{ row.message }}</div>
      </ng-template>
      <ng-template uiCell="page" [of]="reports" let-row>
        @if (row.page) {
          <a target="_blank" [href]="row.page" [title]="row.page">{{ row.page.slice(0, 24) }}</a>
        }
      </ng-template>
      <ng-template uiCell="patron" [of]="reports" let-row>
        @if (row.patron) {
          <a [routerLink]="patronLink(row.patron)">{{ row.patron.name }}</a>
        }
      </ng-template>
      <ng-template uiCell="state" [of]="reports" let-row>
        <ui-chip [tone]="states[row.state].tone">{{ states[row.state].label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
  styleUrl: './words.scss',
})
export default class ProblemsPage {
  private readonly api = inject(Api);
  private readonly decisions = inject(Decisions);

  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly columns = COLUMNS;
  protected readonly states = STATES;
  protected readonly choices = STATE_NAMES.map((value) => ({ value, label: STATES[value].label }));
  protected readonly patronLink = patronLink;
  protected readonly selected = signal<Row[] | undefined>([]);
  protected readonly reports = listState(ProblemRowsDocument, {
    id: 'problem-reports',
    sort: { field: 'REPORTED_AT', direction: 'DESC' },
    filters: ['state'],
    variables: ({ state }) => ({
      filter: { state: { eq: STATE_NAMES.find((name) => name === state) } },
    }),
  });
  protected readonly actions = STATE_NAMES.map((state): BulkAction<Row> => ({
    label: STATES[state].verb,
    icon: STATES[state].icon,
    when: (report) => report.state !== state,
    run: (ids) => this.decisions.report(ids, this.api.mutate(ProblemsMarkDocument, { ids, state })),
  }));
  protected readonly rowActions = onEachRow(this.actions);
}
