import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Cell, Chip, type Column, DataTable, Dates, ListFilter, listState } from '@carrel/web';
import { recordLink } from '../../catalog/catalog-links';
import { libraryChoices } from '../libraries';
import { patronLink } from '../links';
import { ArticleActions } from './article-actions';
import { ARTICLE_STATES, type ArticleRow, FORMATS, placeOf } from './article-words';
import { ArticleRequestsDocument } from './generated/requests';

const columnsOf = (dates: Dates): Column<ArticleRow>[] => [
  {
    id: 'article',
    label: $localize`Article`,
    value: (it) => [it.articleTitle, it.author, placeOf(it)].filter(Boolean).join(', '),
  },
  { id: 'title', label: $localize`In`, value: (it) => it.record?.title },
  { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
  {
    id: 'state',
    label: $localize`Status`,
    value: (it) => ARTICLE_STATES[it.state].label,
    sortBy: 'STATE',
  },
  { id: 'format', label: $localize`Format`, value: (it) => FORMATS[it.format] },
  {
    id: 'library',
    label: $localize`Library`,
    value: (it) => it.pickupLibrary.name,
    isHidden: true,
  },
  {
    id: 'notes',
    label: $localize`Notes`,
    value: ({ patronNote, staffNote, cancellationReason }) =>
      [patronNote && `“${patronNote}”`, staffNote, cancellationReason].filter(Boolean).join(' · '),
  },
  { id: 'links', label: $localize`Links`, value: (it) => it.links, isHidden: true },
  {
    id: 'placedAt',
    label: $localize`Placed`,
    value: (it) => dates.local(it.placedAt).day,
    format: 'date',
    sortBy: 'PLACED_AT',
  },
];

/** All article requests, or one patron's. */
@Component({
  selector: 'staff-article-table',
  imports: [Cell, Chip, DataTable, ListFilter, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Article requests"
      i18n-searchLabel
      searchLabel="Title or card"
      i18n-emptyText
      emptyText="There are no open article requests."
      [list]="requests"
      [columns]="columns()"
      [rowActions]="actions.all"
    >
      <ui-list-filter
        name="status"
        i18n-label
        label="Status"
        i18n-noneLabel
        noneLabel="Open"
        [list]="requests"
        [choices]="statuses"
      />
      <ui-list-filter
        name="library"
        i18n-label
        label="Library"
        [list]="requests"
        [choices]="libraries()"
      />
      <ng-template uiCell="title" [of]="requests" let-request>
        @if (request.record; as record) {
          <a [routerLink]="recordLink(record)">{{ record.title }}</a>
        }
      </ng-template>
      <ng-template uiCell="patron" [of]="requests" let-request>
        @if (request.patron; as patron) {
          <a [routerLink]="patronLink(patron)">{{ patron.name }}</a>
        }
      </ng-template>
      <ng-template uiCell="state" [of]="requests" let-request>
        <ui-chip [tone]="states[request.state].tone">{{ states[request.state].label }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
})
export default class ArticleTable {
  readonly patronId = input<string>();

  private readonly dates = inject(Dates);
  protected readonly actions = inject(ArticleActions);
  protected readonly patronLink = patronLink;
  protected readonly recordLink = recordLink;
  protected readonly states = ARTICLE_STATES;
  protected readonly libraries = libraryChoices();
  protected readonly statuses = [
    ...Object.entries(ARTICLE_STATES).map(([value, { label }]) => ({ value, label })),
    { value: 'all', label: $localize`Open and past` },
  ];
  protected readonly columns = computed(() =>
    columnsOf(this.dates).filter(({ id }) => id !== 'patron' || !this.patronId()),
  );

  protected readonly requests = listState(ArticleRequestsDocument, {
    id: 'article-requests-table',
    sort: { field: 'PLACED_AT', direction: 'ASC' },
    filters: ['status', 'library'],
    variables: ({ status, library }) => ({
      filter: {
        isOpen: status ? undefined : true,
        state:
          status && status in ARTICLE_STATES ? { eq: status as ArticleRow['state'] } : undefined,
        pickupLibraryCode: library ? { eq: library } : undefined,
        patronId: this.patronId() ? { eq: this.patronId() } : undefined,
      },
    }),
  });
}
