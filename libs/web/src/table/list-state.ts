import { computed, effect, inject, type Signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, Router, type UrlTree } from '@angular/router';
import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { Api, type RootOf, rootOf } from '../api/api';
import { countLimitFor } from '../api/count-limit';
import { type Loadable, query } from '../api/query';
import { DEFAULT_PAGE_SIZE, TableLayouts } from './table-layouts';

export interface Page<Row> {
  nodes: Row[];
  totalCount: number;
  /** True while `totalCount` is only as far as a long list has been counted. */
  isCounting?: boolean;
}

export interface Sort {
  field: string;
  direction: 'ASC' | 'DESC';
}

/** The type of the rows of a list query. */
export type RowOf<Data> = RootOf<Data> extends { nodes: (infer Row)[] } ? Row : never;

export interface ListOptions<Variables, Filter extends string> {
  /** The key under which the layout is saved. It also names the CSV file. */
  id: string;
  /** The order until another is chosen. */
  sort?: Sort;
  /** Goes before the list's keys in the URL. It is "ID.", which keeps tables apart, unless given. */
  urlPrefix?: string;
  /** The names of the filters that are kept in the URL. */
  filters?: readonly Filter[];
  /** The variables beyond offset, limit, search and sort. The list waits while it is undefined. */
  variables?(filters: Partial<Record<Filter, string>>): Partial<Variables> | undefined;
}

export interface ListState<Row> extends Loadable {
  readonly id: string;
  readonly data: Signal<Page<Row> | undefined>;
  readonly search: Signal<string>;
  readonly sort: Signal<Sort | undefined>;
  readonly filters: Signal<Partial<Record<string, string>>>;
  /** From 1. */
  readonly page: Signal<number>;
  readonly pageSize: Signal<number>;
  /** Sets `q`, `sort`, `page` or filters in the URL. Null removes one. Goes to page 1 unless told. */
  set(changes: Record<string, string | null>): void;
  /** Asks for any rows of the list as it is searched, filtered and sorted now. */
  reader(): (offset: number, limit: number) => Promise<Page<Row>>;
}

/**
 * A list whose search, filters, order and page live in the URL. Its query has one root field,
 * which takes `$offset`, `$limit`, `$search` and `$sort`, and gives `nodes` and `totalCount`.
 * If it also takes `$countUpTo`, a long list shows its rows first and its total when that is known.
 */
export function listState<
  Data,
  Variables extends OperationVariables,
  Filter extends string = never,
>(
  document: TypedDocumentNode<Data, Variables>,
  options: ListOptions<NoInfer<Variables>, Filter>,
): ListState<RowOf<Data>> {
  const { id, urlPrefix = `${id}.` } = options;
  const [api, router, layouts] = [inject(Api), inject(Router), inject(TableLayouts)];
  const params = toSignal(inject(ActivatedRoute).queryParamMap, { requireSync: true });
  const param = (name: string): string => params().get(urlPrefix + name) ?? '';
  const pageOf = (data: Data): Page<RowOf<Data>> => rootOf(data) as Page<RowOf<Data>>;

  const search = computed(() => param('q'));
  const sort = computed(() => sortOf(param('sort')) ?? options.sort);
  const page = computed(() => (/^[1-9]\d{0,5}$/.test(param('page')) ? Number(param('page')) : 1));
  const pageSize = computed(() => layouts.of(id)?.pageSize ?? DEFAULT_PAGE_SIZE);
  const filters = computed(() => {
    const entries = (options.filters ?? []).filter(param).map((name) => [name, param(name)]);
    return Object.fromEntries(entries) as Partial<Record<Filter, string>>;
  });
  const criteria = computed(() => {
    const own = options.variables ? options.variables(filters()) : {};
    return own && { search: search().trim() || undefined, sort: sort(), ...own };
  });
  const range = (given: object | undefined, offset: number, limit: number): Variables =>
    ({ ...given, offset, limit }) as OperationVariables as Variables;

  const countUpTo = computed(() => countLimitFor(page() * pageSize()));
  const answer = query(
    document,
    () =>
      criteria() && layouts.isLoaded()
        ? range({ ...criteria(), countUpTo: countUpTo() }, (page() - 1) * pageSize(), pageSize())
        : undefined,
    { keepPrevious: true },
  );
  const isCut = computed(() => {
    const latest = answer.data();
    return latest !== undefined && pageOf(latest).totalCount === countUpTo();
  });
  const counted = query(document, () =>
    isCut() && criteria() ? range(criteria(), 0, 0) : undefined,
  );
  const data = computed(() => {
    const [latest, whole] = [answer.data(), counted.data()];
    if (latest === undefined) return undefined;
    if (!isCut()) return pageOf(latest);
    return { ...pageOf(whole ?? latest), nodes: pageOf(latest).nodes, isCounting: !whole };
  });

  const set = (changes: Record<string, string | null>): void => {
    const shown = router.parseUrl(router.url);
    const next = router.currentNavigation()?.extractedUrl ?? shown;
    // A search that was still waiting to be sent must not call back someone who is leaving.
    if (pathOf(next) !== pathOf(shown)) return;
    const own = Object.entries({ page: null, ...changes }).map(([key, it]) => [
      urlPrefix + key,
      it,
    ]);
    const merged = Object.entries({ ...next.queryParams, ...Object.fromEntries(own) });
    shown.queryParams = Object.fromEntries(merged.filter(([, value]) => value));
    void router.navigateByUrl(shown, { replaceUrl: true });
  };

  // Deleting the last row, or following an old link, can leave the page past the end.
  effect(() => {
    const total = answer.isLoading() ? undefined : data()?.totalCount;
    const last = Math.max(1, Math.ceil((total ?? Infinity) / pageSize()));
    if (page() > last) untracked(() => set({ page: String(last) }));
  });

  return {
    ...answer,
    id,
    data,
    isLoading: computed(() => answer.isLoading() || !layouts.isLoaded()),
    reload: () => [answer, counted].forEach((each) => each.reload()),
    search,
    sort,
    filters,
    page,
    pageSize,
    set,
    reader: () => {
      const fixed = criteria();
      return (offset, limit) => api.fetch(document, range(fixed, offset, limit)).then(pageOf);
    },
  };
}

/** In the URL, "name" rises and "-name" falls. */
export function sortText({ field, direction }: Sort): string {
  return (direction === 'DESC' ? '-' : '') + field.toLowerCase();
}

function sortOf(text: string): Sort | undefined {
  const field = text.replace(/^-/, '').toUpperCase();
  return field ? { field, direction: text.startsWith('-') ? 'DESC' : 'ASC' } : undefined;
}

function pathOf(url: UrlTree): string {
  return url.toString().split(/[?#]/)[0];
}
