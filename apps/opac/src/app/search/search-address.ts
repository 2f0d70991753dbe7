import type { Params } from '@angular/router';
import { countLimitFor } from '@carrel/web/start';
import { pageNumber } from '../kit/pager';
import type { OpacSearchQueryVariables as Variables } from './generated/search';

export const PAGE_SIZE = 20;

/** Each is a query parameter, a field of the filter and a facet. */
export const FACETS = [
  { name: 'library', label: $localize`Library` },
  { name: 'itemType', label: $localize`Format` },
  { name: 'location', label: $localize`Shelf` },
  { name: 'subject', label: $localize`Subject` },
  { name: 'author', label: $localize`Author` },
] as const;

export const ORDERS = [
  { name: 'match', order: 'RELEVANCE', label: $localize`Best match` },
  { name: 'title', order: 'TITLE', label: $localize`Title` },
  { name: 'author', order: 'AUTHOR', label: $localize`Author` },
  { name: 'newest', order: 'NEWEST', label: $localize`Newest` },
  { name: 'added', order: 'RECENTLY_ADDED', label: $localize`Recently added` },
] as const;

const INDEXES = ['TITLE', 'AUTHOR', 'SUBJECT', 'ISBN', 'BARCODE'] as const;

/** The search that an address stands for. What it doesn't know, it leaves out. */
export function searchOf(params: Params): Variables {
  const text = (name: string): string | undefined => [params[name]].flat()[0] || undefined;
  return {
    search: text('q'),
    index: INDEXES.find((index) => index === text('index')?.toUpperCase()),
    filter: {
      ...Object.fromEntries(FACETS.map(({ name }) => [name, text(name)])),
      isAvailable: text('available') === '1',
    },
    order: ORDERS.find(({ name }) => name === text('order'))?.order ?? 'RELEVANCE',
    offset: (pageNumber(text('page')) - 1) * PAGE_SIZE,
    limit: PAGE_SIZE,
    countUpTo: countLimitFor(pageNumber(text('page')) * PAGE_SIZE),
  };
}
