import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Dialogs,
  ListFilter,
  listState,
  PageHeader,
  type RowAction,
  type RowOf,
  Session,
  type Tone,
} from '@carrel/web';
import { ACQUISITIONS_CRUMBS, basketLink, MANAGE_ORDERS } from '../links';
import { LineActions } from '../orders/line-actions';
import { Prompts } from '../parts/prompts';
import {
  SuggestionRowsDocument,
  type SuggestionRowsQuery,
  SuggestionsDecideDocument,
  SuggestionsDeleteDocument,
  type SuggestionStatus,
} from './generated/suggestions';

type Row = RowOf<SuggestionRowsQuery>;

const LABELS: Record<SuggestionStatus, string> = {
  PENDING: $localize`Waiting`,
  ACCEPTED: $localize`Accepted`,
  REJECTED: $localize`Rejected`,
  ORDERED: $localize`Ordered`,
  AVAILABLE: $localize`Available`,
};
const TONES: Record<SuggestionStatus, Tone> = {
  PENDING: 'warn',
  ACCEPTED: 'info',
  REJECTED: 'neutral',
  ORDERED: 'info',
  AVAILABLE: 'good',
};

const isUnordered = ({ status, orderLine }: Row): boolean =>
  !orderLine && (status === 'PENDING' || status === 'ACCEPTED');

@Component({
  imports: [Cell, Chip, DataTable, ListFilter, MatButton, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header
      i18n-heading
      heading="Purchase suggestions"
      i18n-description
      description="Patrons are told each time that the status of their suggestion changes."
      [crumbs]="crumbs"
    />
    <ui-data-table
      i18n-label
      label="Suggestions"
      i18n-emptyText
      emptyText="Nobody has suggested a title yet."
      [list]="suggestions"
      [columns]="columns"
      [rowActions]="rowActions"
      [(selection)]="selected"
    >
      <ui-list-filter
        name="status"
        i18n-label
        label="Status"
        [list]="suggestions"
        [choices]="statuses"
      />
      <button bulkAction matButton type="button" (click)="decide(selected() ?? [], null)" i18n>
        Change status
      </button>
      <button bulkAction matButton type="button" (click)="delete(selected() ?? [])" i18n>
        Delete
      </button>
      <ng-template uiCell="patron" [of]="suggestions" let-row>
        @if (row.patron) {
          <a [routerLink]="['/patrons', row.patron.id]">{{ row.patron.name }}</a>
        }
      </ng-template>
      <ng-template uiCell="status" [of]="suggestions" let-row>
        <ui-chip [tone]="tones[row.status]">{{ labels[row.status] }}</ui-chip>
        @if (row.orderLine?.basket; as basket) {
          &ngsp;<a [routerLink]="basketLink(basket)">{{ basket.name }}</a>
        }
      </ng-template>
    </ui-data-table>
  `,
})
export default class SuggestionsPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly prompts = inject(Prompts);
  private readonly lines = inject(LineActions);
  private readonly session = inject(Session);
  private readonly mayOrder =
    this.session.uses('UseAcquisitions') && this.session.may(MANAGE_ORDERS);

  protected readonly crumbs = this.mayOrder
    ? ACQUISITIONS_CRUMBS
    : [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly labels = LABELS;
  protected readonly tones = TONES;
  protected readonly basketLink = basketLink;
  protected readonly statuses = choicesOf(LABELS);
  protected readonly selected = signal<Row[] | undefined>([]);
  protected readonly suggestions = listState(SuggestionRowsDocument, {
    id: 'suggestions',
    urlPrefix: '',
    sort: { field: 'SUGGESTED_ON', direction: 'DESC' },
    filters: ['status'],
    variables: ({ status }) => ({
      filter: { status: { eq: status as SuggestionStatus | undefined } },
    }),
  });

  protected readonly columns: Column<Row>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
    { id: 'author', label: $localize`Author`, value: (it) => it.author, sortBy: 'AUTHOR' },
    {
      id: 'details',
      label: $localize`Details`,
      value: (it) =>
        [it.publisher, it.publicationYear, it.isbn, it.note].filter(Boolean).join(', '),
    },
    { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
    {
      id: 'suggestedOn',
      label: $localize`Suggested`,
      value: (it) => it.suggestedOn,
      format: 'date',
      sortBy: 'SUGGESTED_ON',
    },
    { id: 'status', label: $localize`Status`, value: (it) => LABELS[it.status], sortBy: 'STATUS' },
    { id: 'reason', label: $localize`Answer`, value: (it) => it.reason },
  ];

  protected readonly rowActions: RowAction<Row>[] = [
    {
      label: $localize`Accept`,
      icon: 'check',
      when: ({ status }) => status === 'PENDING' || status === 'REJECTED',
      run: (it) => this.decide([it], 'ACCEPTED'),
    },
    {
      label: $localize`Reject`,
      icon: 'block',
      when: isUnordered,
      run: (it) => this.decide([it], 'REJECTED'),
    },
    {
      label: $localize`Order`,
      icon: 'shoppingBasket',
      when: (it) => this.mayOrder && isUnordered(it),
      run: ({ id, title }) => this.lines.add(null, { suggestionId: id, title }),
    },
  ];

  protected async decide(rows: Row[], status: SuggestionStatus | null): Promise<void> {
    const dialog = this.dialogs.form<{ status: SuggestionStatus; reason: string | null }>({
      title: rows.length === 1 ? rows[0].title : $localize`${rows.length} suggestions`,
      fields: [
        {
          name: 'status',
          label: $localize`Status`,
          kind: 'choice',
          choices: this.statuses,
          isRequired: true,
        },
        {
          name: 'reason',
          label: $localize`Answer`,
          kind: 'note',
          hint: $localize`The patron reads this.`,
        },
      ],
      initial: { status },
      save: (values) =>
        this.api.mutate(SuggestionsDecideDocument, { ids: rows.map(({ id }) => id), ...values }),
    });
    if (await this.prompts.told(dialog, $localize`Saved.`)) this.selected.set([]);
  }

  protected async delete(rows: Row[]): Promise<void> {
    const name = rows.length === 1 ? rows[0].title : $localize`${rows.length} suggestions`;
    const ids = rows.map(({ id }) => id);
    if (
      await this.prompts.delete(
        name,
        $localize`The patrons are not told. This can't be undone.`,
        () => this.api.mutate(SuggestionsDeleteDocument, { ids }),
      )
    )
      this.selected.set([]);
  }
}
