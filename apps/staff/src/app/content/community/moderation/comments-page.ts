import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  type Column,
  DataTable,
  Dialogs,
  listState,
  PageHeader,
  query,
  type RowOf,
} from '@carrel/web';
import { recordLink } from '../../../catalog/catalog-links';
import { patronLink } from '../../../circulation/links';
import { type BulkAction, BulkActions, onEachRow } from '../bulk-actions';
import { Decisions, TOOLS_CRUMBS } from './decisions';
import {
  CommentCountsDocument,
  CommentRowsDocument,
  type CommentRowsQuery,
  CommentsApproveDocument,
  CommentsDeleteDocument,
  CommentsUnapproveDocument,
} from './generated/moderation';
import { StateTabs } from './state-tabs';

type Row = RowOf<CommentRowsQuery>;

const COLUMNS: Column<Row>[] = [
  { id: 'title', label: $localize`Title`, value: (it) => it.record.title },
  { id: 'text', label: $localize`Comment`, value: (it) => it.text },
  { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
  {
    id: 'writtenAt',
    label: $localize`Written`,
    value: (it) => it.writtenAt,
    format: 'dateTime',
    sortBy: 'WRITTEN_AT',
  },
];

@Component({
  imports: [BulkActions, Cell, DataTable, PageHeader, RouterLink, StateTabs],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Comments"
      i18n-description
      description="The public sees a comment once it is approved. An edited one comes back here."
      [crumbs]="crumbs"
    />
    <staff-state-tabs [tabs]="tabs()" [shown]="isApproved() ? 'approved' : 'waiting'">
      <ui-data-table
        i18n-label
        label="Comments"
        i18n-searchLabel
        searchLabel="Words in a comment"
        [emptyText]="emptyText()"
        [list]="comments"
        [columns]="columns"
        [rowActions]="rowActions"
        [(selection)]="selected"
      >
        <staff-bulk-actions bulkAction [actions]="actions" [(rows)]="selected" />
        <ng-template uiCell="title" [of]="comments" let-row>
          <a [routerLink]="recordLink(row.record)">{{ row.record.title }}</a>
        </ng-template>
        <ng-template uiCell="text" [of]="comments" let-row>
          <div class="words" dir="auto">{{ row.text }}</div>
        </ng-template>
        <ng-template uiCell="patron" [of]="comments" let-row>
          @if (row.patron) {
            <a [routerLink]="patronLink(row.patron)">{{ row.patron.name }}</a>
          }
        </ng-template>
      </ui-data-table>
    </staff-state-tabs>
  `,
  styleUrl: './words.scss',
})
export default class CommentsPage {
  readonly show = input<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly decisions = inject(Decisions);
  private readonly counts = query(CommentCountsDocument).data;

  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly columns = COLUMNS;
  protected readonly recordLink = recordLink;
  protected readonly patronLink = patronLink;
  protected readonly isApproved = computed(() => this.show() === 'approved');
  protected readonly selected = linkedSignal({
    source: this.show,
    computation: (): Row[] | undefined => [],
  });
  protected readonly comments = listState(CommentRowsDocument, {
    id: 'comments',
    sort: { field: 'WRITTEN_AT', direction: 'DESC' },
    variables: () => ({ filter: { isApproved: this.isApproved() } }),
  });
  protected readonly tabs = computed(() => [
    {
      value: 'waiting',
      label: $localize`Awaiting moderation`,
      count: this.counts()?.waiting.totalCount,
    },
    { value: 'approved', label: $localize`Approved`, count: this.counts()?.approved.totalCount },
  ]);
  protected readonly emptyText = computed(() =>
    this.isApproved()
      ? $localize`No comment has been approved.`
      : $localize`There are no comments to moderate.`,
  );
  protected readonly actions: BulkAction<Row>[] = [
    {
      label: $localize`Approve`,
      icon: 'check',
      when: ({ isApproved }) => !isApproved,
      run: (ids) => this.decisions.report(ids, this.api.mutate(CommentsApproveDocument, { ids })),
    },
    {
      label: $localize`Unapprove`,
      icon: 'undo',
      when: ({ isApproved }) => isApproved,
      run: (ids) => this.decisions.report(ids, this.api.mutate(CommentsUnapproveDocument, { ids })),
    },
    {
      label: $localize`Delete`,
      icon: 'bin',
      run: (ids) =>
        this.dialogs.confirm({
          title:
            ids.length === 1
              ? $localize`Delete this comment?`
              : $localize`Delete ${ids.length} comments?`,
          message: $localize`This can't be undone.`,
          action: $localize`Delete`,
          isDestructive: true,
          run: () => this.api.mutate(CommentsDeleteDocument, { ids }),
        }),
    },
  ];
  protected readonly rowActions = onEachRow(this.actions);
}
