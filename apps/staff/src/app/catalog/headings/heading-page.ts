import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import {
  type Column,
  DataTable,
  listState,
  PageHeader,
  PageState,
  query,
  type RowOf,
} from '@carrel/web';
import { CATALOG_CRUMBS, recordLink } from '../catalog-links';
import {
  HeadingRecordsDocument,
  type HeadingRecordsQuery,
  ViewedHeadingDocument,
} from './generated/headings';

const COLUMNS: Column<RowOf<HeadingRecordsQuery>>[] = [
  { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
  { id: 'author', label: $localize`Author`, value: (it) => it.author, sortBy: 'AUTHOR' },
  { id: 'publisher', label: $localize`Publisher`, value: (it) => it.publisher },
  {
    id: 'year',
    label: $localize`Year`,
    value: (it) => it.publicationYear?.toString(),
    sortBy: 'PUBLICATION_YEAR',
  },
];

/** The records that have one heading. */
@Component({
  imports: [DataTable, PageHeader, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let heading = answer.data()?.heading;
    <ui-page-header [heading]="heading?.text ?? key()" [crumbs]="crumbs" />
    <ui-page-state [of]="answer" [empty]="!heading && noSuchHeading">
      <ui-data-table
        i18n-label
        label="Records"
        [list]="records"
        [columns]="columns"
        [rowLink]="recordLink"
      />
    </ui-page-state>
  `,
})
export default class HeadingPage {
  readonly kind = input.required<string>();
  readonly key = input.required<string>();

  private readonly isSubject = computed(() => this.kind() === 'subject');
  protected readonly crumbs = [
    ...CATALOG_CRUMBS,
    { label: $localize`Headings`, link: '/catalog/headings' },
  ];
  protected readonly columns = COLUMNS;
  protected readonly recordLink = recordLink;
  protected readonly noSuchHeading = $localize`No record has this heading.`;
  protected readonly answer = query(ViewedHeadingDocument, () => ({
    kind: this.isSubject() ? ('SUBJECT' as const) : ('AUTHOR' as const),
    key: this.key(),
  }));
  protected readonly records = listState(HeadingRecordsDocument, {
    id: 'heading-records',
    sort: { field: 'TITLE', direction: 'ASC' },
    variables: () => ({
      filter: this.isSubject() ? { subject: this.key() } : { author: this.key() },
    }),
  });
}
