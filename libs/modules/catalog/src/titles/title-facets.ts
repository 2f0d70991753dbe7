import { AuthorisedValues, Libraries } from '@carrel/admin';
import { Database, groupBy, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, Int, ObjectType } from '@nestjs/graphql';
import { ItemTypes } from '../item-types/item-types';
import { Item } from '../items/item.entity';
import { type RecordMatches, SAMPLE_SIZE } from '../search/record-matches';
import type { TitleFilter } from './title-query';
import { TitleSearch } from './title-search';

const MOST_VALUES = 20;

@ObjectType({ description: 'A value by which results can be narrowed.' })
export class FacetValue {
  @Field({ description: 'What `TitleFilter` takes.' })
  value!: string;

  @Field({ description: 'What people call it.' })
  label!: string;

  @Field(() => Int, { description: 'How many of the results have it.' })
  count!: number;
}

const Values = (field: string): PropertyDecorator =>
  Field(() => [FacetValue], {
    description: `The ${MOST_VALUES} commonest values for \`${field}\`.`,
  });

@ObjectType({ description: 'The ways to narrow a search.' })
export class Facets {
  @Values('library') library!: FacetValue[];
  @Values('itemType') itemType!: FacetValue[];
  @Values('location') location!: FacetValue[];
  @Values('author') author!: FacetValue[];
  @Values('subject') subject!: FacetValue[];

  @Field({
    description: 'False if there are over 1,000 results, of which only 1,000 were counted.',
  })
  isComplete!: boolean;
}

const COPY_FIELDS = ['recordId', 'currentLibraryCode', 'itemTypeCode', 'location'] as const;

type Copy = Pick<Item, (typeof COPY_FIELDS)[number]>;
type Pair = [recordId: number, value: string | null];

interface Headed {
  id: number;
  author: string | null;
  /** One on each line. */
  subjects: string | null;
}

@Injectable()
export class TitleFacets {
  constructor(
    private readonly db: Database,
    private readonly search: TitleSearch,
    private readonly libraries: Libraries,
    private readonly itemTypes: ItemTypes,
    private readonly values: AuthorisedValues,
  ) {}

  async of(ctx: RequestContext, matches: RecordMatches, filter: TitleFilter): Promise<Facets> {
    const found = await matches.sample();
    const ids = [0, ...found.slice(0, SAMPLE_SIZE)];
    // Plain rows, since making thousands of entities would take longer than the search.
    const [records, copies] = await Promise.all([
      this.db.query<Headed>(ctx, 'SELECT id, author, subjects FROM record WHERE id IN (?)', [ids]),
      this.copiesOf(ctx, ids, filter),
    ]);
    const ofCopies = (field: Exclude<keyof Copy, 'recordId'>): Pair[] =>
      copies.map((copy) => [copy.recordId, copy[field]]);
    return {
      library: await commonest(
        ofCopies('currentLibraryCode'),
        async (code) => (await this.libraries.find(ctx, code))?.name,
      ),
      itemType: await commonest(
        ofCopies('itemTypeCode'),
        async (code) => (await this.itemTypes.find(ctx, code))?.name,
      ),
      location: await commonest(ofCopies('location'), (code) =>
        this.values.publicLabel(ctx, 'LOC', code),
      ),
      author: await commonest(records.map(({ id, author }) => [id, author])),
      subject: await commonest(
        records.flatMap(({ id, subjects }) =>
          (subjects?.split('\n') ?? []).map((heading): Pair => [id, heading.split(' – ')[0]]),
        ),
      ),
      isComplete: found.length <= SAMPLE_SIZE,
    };
  }

  /** Only the copies that pass the filter, so that a count is what choosing its value gives. */
  private copiesOf(ctx: RequestContext, ids: number[], filter: TitleFilter): Promise<Copy[]> {
    const conditions = [
      'item.record_id IN (:...ids)',
      'item.withdrawn_state = 0',
      ...this.search.copyConditions(filter),
    ];
    return this.db
      .repository(ctx, Item)
      .createQueryBuilder('item')
      .select(COPY_FIELDS.map((field) => `item.${field} AS ${field}`))
      .where(conditions.join(' AND '), { ...filter, ids })
      .getRawMany();
  }
}

function commonest(
  pairs: Pair[],
  labelOf?: (value: string) => Promise<string | null | undefined>,
): Promise<FacetValue[]> {
  const counted = [...groupBy(pairs, ([, value]) => value)]
    .flatMap(([value, group]) =>
      value ? [{ value, count: new Set(group.map(([id]) => id)).size }] : [],
    )
    .sort((a, b) => b.count - a.count || a.value.localeCompare(b.value))
    .slice(0, MOST_VALUES);
  return Promise.all(
    counted.map(async (each) => ({ ...each, label: (await labelOf?.(each.value)) ?? each.value })),
  );
}
