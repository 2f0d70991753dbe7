import { Field, Int } from '@nestjs/graphql';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';

type Query<T extends ObjectLiteral> = SelectQueryBuilder<T>;

export const CountUpTo = (): PropertyDecorator =>
  Field(() => Int, {
    nullable: true,
    description:
      'Stops `totalCount` at this number, which is much quicker than counting a very long list.',
  });

export function plainPage<T extends ObjectLiteral>(
  sorted: Query<T>,
  offset: number,
  limit: number,
): Promise<T[]> {
  return sorted.clone().offset(offset).limit(limit).getMany();
}

/** Sorts the ids alone and then reads their rows, so that MySQL copies no row that it will drop. */
export async function pageByIds<T extends ObjectLiteral>(
  sorted: Query<T>,
  offset: number,
  limit: number,
): Promise<T[]> {
  const pageIds = await idsOf(sorted.clone().offset(offset), limit);
  if (pageIds.length === 0) return [];
  return sorted.clone().where(`${sorted.alias}.id IN (:...pageIds)`, { pageIds }).getMany();
}

export async function idsOf<T extends ObjectLiteral>(
  query: Query<T>,
  limit: number,
): Promise<number[]> {
  const rows = await query
    .clone()
    .select(`${query.alias}.id`, 'id')
    .limit(limit)
    .getRawMany<{ id: number }>();
  return rows.map(({ id }) => id);
}

export async function countOf<T extends ObjectLiteral>(
  query: Query<T>,
  upTo?: number | null,
): Promise<number> {
  if (upTo == null) return query.getCount();
  if (upTo <= 0) return 0;
  const found = query.clone().select('1').limit(upTo);
  const counted = await query
    .createQueryBuilder()
    .select('COUNT(*)', 'count')
    .from(`(${found.getQuery()})`, 'found')
    .setParameters(found.getParameters())
    .getRawOne<{ count: number }>();
  return Number(counted?.count);
}
