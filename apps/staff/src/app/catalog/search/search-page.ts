import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  choicesOf,
  type Column,
  DataTable,
  Icon,
  ListFilter,
  listState,
  PageHeader,
  query,
  type RowOf,
  Session,
  type Tone,
} from '@carrel/web';
import { clubHoldLink } from '../../clubs/club-links';
import { SearchToHold } from '../../clubs/holds/search-to-hold';
import { SearchToHoldBanner } from '../../clubs/holds/search-to-hold-banner';
import { CartLinks } from '../../content/community/lists/cart-links';
import { CollectButtons } from '../../content/community/lists/collect-buttons';
import { Block } from '../../content/publishing/reading/block';
import { recordLink } from '../catalog-links';
import { CatalogChoicesDocument } from '../generated/catalog';
import { ITEM_STATUSES } from '../items/item-status';
import {
  RecordRowsDocument,
  type RecordRowsQuery,
  type RecordSearchIndex,
} from './generated/search';

type Row = RowOf<RecordRowsQuery>;

const INDEXES: Record<RecordSearchIndex, string> = {
  TITLE: $localize`Title`,
  AUTHOR: $localize`Author`,
  SUBJECT: $localize`Subject`,
  ISBN: $localize`ISBN`,
  BARCODE: $localize`Barcode`,
};

const CLUB_HOLD: Column<Row> = { id: 'clubHold', label: $localize`Hold`, value: () => null };

function canBeHeld({ items }: Row): boolean {
  return items.some(({ status }) => !['LOST', 'WITHDRAWN', 'NOT_FOR_LOAN'].includes(status));
}

function availabilityOf({ items }: Row): { label: string; tone: Tone } {
  if (items.length === 0) return { label: $localize`No items`, tone: 'neutral' };
  const available = items.filter(({ status }) => status === 'AVAILABLE').length;
  const isAllAlike = items.every(({ status }) => status === items[0].status);
  if (available === 0 && isAllAlike) return ITEM_STATUSES[items[0].status];
  return {
    label: $localize`${available} of ${items.length} available`,
    tone: available > 0 ? 'good' : 'warn',
  };
}

@Component({
  imports: [
    Block,
    CartLinks,
    Cell,
    Chip,
    CollectButtons,
    DataTable,
    Icon,
    ListFilter,
    MatButton,
    PageHeader,
    RouterLink,
    SearchToHoldBanner,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './search-page.html',
})
export default class SearchPage {
  protected readonly session = inject(Session);
  protected readonly toHold = inject(SearchToHold);
  protected readonly canBeHeld = canBeHeld;
  protected readonly clubHoldLink = clubHoldLink;
  protected readonly choices = query(CatalogChoicesDocument).data;
  protected readonly indexes = choicesOf(INDEXES);
  protected readonly availabilityOf = availabilityOf;
  protected readonly recordLink = recordLink;
  protected readonly selected = signal<Row[] | undefined>([]);
  protected readonly records = listState(RecordRowsDocument, {
    id: 'catalogue',
    urlPrefix: '',
    sort: { field: 'TITLE', direction: 'ASC' },
    filters: ['index', 'library', 'type'],
    variables: ({ index, library, type }) => ({
      filter: {
        index: index && index in INDEXES ? (index as RecordSearchIndex) : undefined,
        libraryCode: library,
        itemTypeCode: type,
      },
    }),
  });
  protected readonly columns = computed(() =>
    this.toHold.club() ? [...this.recordColumns, CLUB_HOLD] : this.recordColumns,
  );
  private readonly recordColumns: Column<Row>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
    { id: 'author', label: $localize`Author`, value: (it) => it.author, sortBy: 'AUTHOR' },
    {
      id: 'year',
      label: $localize`Year`,
      value: (it) => it.publicationYear?.toString(),
      sortBy: 'PUBLICATION_YEAR',
    },
    {
      id: 'callNumber',
      label: $localize`Call number`,
      value: (it) => it.items.find(({ callNumber }) => callNumber)?.callNumber,
    },
    { id: 'availability', label: $localize`Availability`, value: (it) => availabilityOf(it).label },
    { id: 'publisher', label: $localize`Publisher`, value: (it) => it.publisher, isHidden: true },
    {
      id: 'isbn',
      label: $localize`ISBN`,
      value: (it) => it.isbns[0],
      format: 'code',
      isHidden: true,
    },
    {
      id: 'id',
      label: $localize`Record number`,
      value: (it) => it.id,
      sortBy: 'ID',
      isHidden: true,
    },
  ];
}
