import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  Dialogs,
  type Field,
  Icon,
  listState,
  PageHeader,
  query,
  type RowOf,
} from '@carrel/web';
import { type BulkAction, BulkActions, onEachRow } from '../bulk-actions';
import { TAGS_LINK } from '../waiting';
import { Decisions, TAG_STATES, TOOLS_CRUMBS } from './decisions';
import {
  TagCountsDocument,
  TagRowsDocument,
  type TagRowsQuery,
  type TagState,
} from './generated/moderation';
import { StateTabs } from './state-tabs';
import { TermTest } from './term-test';

type Row = RowOf<TagRowsQuery>;

const COLUMNS: Column<Row>[] = [
  { id: 'term', label: $localize`Term`, value: (it) => it.term, sortBy: 'TERM' },
  {
    id: 'weight',
    label: $localize`Uses`,
    value: (it) => it.weight,
    format: 'number',
    sortBy: 'WEIGHT',
  },
  { id: 'state', label: $localize`Status`, value: (it) => TAG_STATES[it.state].label },
  { id: 'reviewer', label: $localize`Reviewer`, value: (it) => it.reviewerName },
  {
    id: 'reviewedAt',
    label: $localize`Reviewed`,
    value: (it) => it.reviewedAt,
    format: 'dateTime',
    sortBy: 'REVIEWED_AT',
  },
];

const REVIEW_FIELDS: Field[] = [
  { name: 'reviewer', label: $localize`Reviewer's name`, isWide: true },
  { name: 'from', label: $localize`Reviewed from`, kind: 'date' },
  { name: 'to', label: $localize`Reviewed until`, kind: 'date' },
];

const STATE_OF_TAB: Record<string, TagState | undefined> = {
  pending: 'PENDING',
  approved: 'APPROVED',
  rejected: 'REJECTED',
  all: undefined,
};

@Component({
  imports: [BulkActions, Cell, Chip, DataTable, Icon, MatButton, PageHeader, StateTabs, TermTest],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './tags-page.html',
  styles: `
    .sides {
      display: flex;
      flex-wrap: wrap;
      align-items: start;
      gap: 20px;
    }
    staff-state-tabs {
      flex: 100 1 700px;
    }
    staff-term-test {
      flex: 1 1 260px;
    }
  `,
})
export default class TagsPage {
  readonly show = input<string>();

  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly counts = query(TagCountsDocument).data;

  protected readonly crumbs = TOOLS_CRUMBS;
  protected readonly columns = COLUMNS;
  protected readonly states = TAG_STATES;
  protected readonly actions: BulkAction<Row>[] = inject(Decisions).onTags;
  protected readonly rowActions = onEachRow(this.actions);
  protected readonly linkOf = ({ id }: Row): string => `${TAGS_LINK}/${id}`;
  protected readonly shown = computed(
    () => Object.keys(STATE_OF_TAB).find((tab) => tab === this.show()) ?? 'pending',
  );
  protected readonly selected = linkedSignal({
    source: this.show,
    computation: (): Row[] | undefined => [],
  });
  protected readonly tags = listState(TagRowsDocument, {
    id: 'tags',
    sort: { field: 'TERM', direction: 'ASC' },
    filters: ['reviewer', 'from', 'to'],
    variables: ({ reviewer, from, to }) => ({
      filter: {
        state: { eq: STATE_OF_TAB[this.shown()] },
        reviewer,
        reviewedFrom: from,
        reviewedTo: to,
      },
    }),
  });
  protected readonly tabs = computed(() => {
    const summary = this.counts()?.tagSummary;
    return [
      { value: 'pending', label: TAG_STATES.PENDING.label, count: summary?.pending },
      { value: 'approved', label: TAG_STATES.APPROVED.label, count: summary?.approved },
      { value: 'rejected', label: TAG_STATES.REJECTED.label, count: summary?.rejected },
      {
        value: 'all',
        label: $localize`All`,
        count: summary && summary.pending + summary.approved + summary.rejected,
      },
    ];
  });
  protected readonly reviewFilter = computed(() => {
    const { reviewer, from, to } = this.tags.filters();
    const days = (from || to) && `${this.dates.day(from)} – ${this.dates.day(to)}`;
    return [reviewer, days].filter(Boolean).join(', ') || $localize`Reviewer and date`;
  });

  protected filterByReview(): Promise<boolean> {
    return this.dialogs.form<Record<string, string | null>>({
      title: $localize`Filter by review`,
      fields: REVIEW_FIELDS,
      initial: this.tags.filters(),
      action: $localize`Filter`,
      save: async (values) => {
        this.tags.set(values);
        return { userErrors: [] };
      },
    });
  }
}
