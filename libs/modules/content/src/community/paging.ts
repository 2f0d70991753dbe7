import { type Database, type Page, type RequestContext } from '@carrel/core';
import { ArgsType, Field, Int } from '@nestjs/graphql';

const PAGE_SIZE = 25;

/** The arguments of a list that has one order and no search. */
@ArgsType()
export class RangeArgs {
  @Field(() => Int, { defaultValue: 0, description: 'How many rows to skip.' })
  offset!: number;

  @Field(() => Int, { defaultValue: PAGE_SIZE, description: 'At most 1,000.' })
  limit!: number;
}

export const NO_ROWS: Page<never> = { nodes: [], totalCount: 0 };

/** One page of a SELECT's rows, and the count of them all. */
export async function selectPage<T>(
  db: Database,
  ctx: RequestContext,
  { select, order, values }: { select: string; order: string; values: unknown[] },
  { offset, limit }: RangeArgs,
): Promise<Page<T>> {
  const [nodes, [{ totalCount }]] = await Promise.all([
    db.query<T>(ctx, `${select} ORDER BY ${order} LIMIT ? OFFSET ?`, [...values, limit, offset]),
    db.query<{ totalCount: number }>(
      ctx,
      `SELECT COUNT(*) AS totalCount FROM (${select}) found`,
      values,
    ),
  ]);
  return { nodes, totalCount };
}
