import type { Type } from '@nestjs/common';
import {
  ArgsType,
  Field,
  InputType,
  Int,
  ObjectType,
  registerEnumType,
  type ReturnTypeFunc,
} from '@nestjs/graphql';
import { Like, type ObjectLiteral, type SelectQueryBuilder } from 'typeorm';
import { escapeLike } from '../database/rows';
import { conditionOf } from './filters';
import { countOf, CountUpTo, pageByIds, plainPage } from './paging';

export enum SortDirection {
  ASC = 'ASC',
  DESC = 'DESC',
}
registerEnumType(SortDirection, { name: 'SortDirection', description: 'Rising or falling.' });

export interface ListArgs<Filter = Record<string, unknown>> {
  offset?: number | null;
  limit?: number | null;
  search?: string | null;
  sort?: { field: string; direction?: SortDirection | null } | null;
  filter?: Filter | null;
  countUpTo?: number | null;
}

export interface Page<T> {
  nodes: T[];
  /** A `List` counts when this is read, so a caller who does not ask does not pay for it. */
  readonly totalCount: number | Promise<number>;
}

type Property<T> = keyof T & string;

export interface ListDefinition<T> {
  /** The node's GraphQL name, from which the page, sort and filter types take theirs. */
  name: string;
  /** The entity, which is also the GraphQL type. */
  node: Type<T>;
  /** Breaks ties, so that pages neither overlap nor skip a row. */
  key: Property<T>;
  /** The first is the default. */
  sorts: Record<string, Property<T>[]>;
  defaultDirection?: SortDirection;
  /** The properties that `search` looks into. Without them, searching is left to the service. */
  searches?: Property<T>[];
  /** A filter marked `custom` is left to the service. Any other names a property. */
  filters?: Record<string, { type: ReturnTypeFunc; description: string; custom?: true }>;
  /** For a list that may have hundreds of thousands of rows. It takes `countUpTo`. */
  isLarge?: true;
}

export const DEFAULT_PAGE_SIZE = 25;

@ArgsType()
export class PagingArgs {
  @Field(() => Int, { defaultValue: 0, description: 'How many rows to skip.' })
  offset!: number;

  @Field(() => Int, { defaultValue: DEFAULT_PAGE_SIZE, description: 'At most 1,000.' })
  limit!: number;

  @Field(() => String, { nullable: true, description: 'Text to look for.' })
  search?: string;
}

/** The one list builder: a list's GraphQL types, and its paging, sorting and filtering. */
export class List<T extends ObjectLiteral> {
  readonly entity: Type<T>;
  readonly argsType: Type;
  readonly pageType: Type;
  /** The GraphQL type of `filter`, for an input that holds a search. */
  readonly filterType: Type;

  constructor(private readonly definition: ListDefinition<T>) {
    this.entity = definition.node;
    this.filterType = filterTypeOf(definition);
    this.argsType = argsTypeOf(definition, this.filterType);
    this.pageType = pageOf(`${definition.name}Page`, definition.node);
  }

  /** Adds the filters and the search that are not left to the service. */
  narrow(query: SelectQueryBuilder<T>, args: ListArgs<object>): void {
    const { searches, filters = {} } = this.definition;
    for (const [property, filter] of Object.entries(args.filter ?? {})) {
      const condition = filter && !filters[property].custom && conditionOf(filter);
      if (condition) query.andWhere({ [property]: condition });
    }
    const search = args.search?.trim();
    if (search && searches) {
      query.andWhere(searches.map((property) => ({ [property]: Like(`%${escapeLike(search)}%`) })));
    }
  }

  async page(query: SelectQueryBuilder<T>, args: ListArgs<object>): Promise<Page<T>> {
    const { key, sorts, defaultDirection, isLarge } = this.definition;
    this.narrow(query, args);
    const order = args.sort ? sorts[args.sort.field] : Object.values(sorts)[0];
    const direction = (args.sort ? args.sort.direction : defaultDirection) ?? SortDirection.ASC;
    const sorted = query.clone();
    for (const property of [...order, key])
      sorted.addOrderBy(`${query.alias}.${property}`, direction);
    const [offset, limit] = [args.offset ?? 0, args.limit ?? DEFAULT_PAGE_SIZE];
    // A count that stops early is cheap enough to begin beside the page, though it may go unread.
    const capped = args.countUpTo == null ? null : countOf(query, args.countUpTo);
    capped?.catch(() => undefined);
    const read = isLarge ? pageByIds : plainPage;
    return {
      nodes: limit > 0 ? await read(sorted, offset, limit) : [],
      get totalCount() {
        return capped ?? query.getCount();
      },
    };
  }
}

function filterTypeOf<T>({ name, filters = {} }: ListDefinition<T>): Type {
  @InputType(`${name}Filter`, { description: 'Conditions that must all hold.' })
  class Filter {}
  for (const [property, { type, description }] of Object.entries(filters)) {
    Field(type, { nullable: true, description })(Filter.prototype, property);
  }
  return Filter;
}

function argsTypeOf<T>(definition: ListDefinition<T>, filterType: Type): Type {
  const { name, sorts, filters, isLarge } = definition;
  const sortFields = Object.fromEntries(Object.keys(sorts).map((field) => [field, field]));
  registerEnumType(sortFields, { name: `${name}SortField`, description: 'What to sort by.' });

  @InputType(`${name}Sort`, { description: 'The order of the list. Ties keep a fixed order.' })
  class Sort {
    @Field(() => sortFields, { description: 'What to sort by.' })
    field!: string;

    @Field(() => SortDirection, { defaultValue: SortDirection.ASC, description: 'Which way.' })
    direction!: SortDirection;
  }

  @ArgsType()
  class Args extends PagingArgs {
    @Field(() => Sort, { nullable: true, description: 'The order of the list.' })
    sort?: object;
  }

  if (filters) {
    Field(() => filterType, { nullable: true, description: 'Narrows the list.' })(
      Args.prototype,
      'filter',
    );
  }
  if (isLarge) CountUpTo()(Args.prototype, 'countUpTo');
  return Args;
}

/** The GraphQL type of a page. A `List` makes its own. */
export function pageOf(name: string, node: Type): Type {
  @ObjectType(name, { description: 'One page of a list.' })
  class PageType {
    @Field(() => [node], { description: 'The rows of this page.' })
    nodes!: unknown[];

    @Field(() => Int, { description: 'How many rows all the pages hold.' })
    totalCount!: number;
  }
  return PageType;
}
