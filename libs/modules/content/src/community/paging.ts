import type { Database, RequestContext } from '@carrel/core';
import type { Type } from '@nestjs/common';
import { ArgsType, Field, Int, ObjectType } from '@nestjs/graphql';

const PAGE_SIZE = 25;

/** The arguments of a list that has one order and no search. */
@ArgsType()
export class RangeArgs {
  @Field(() => Int, { defaultValue: 0, description: 'How many rows to skip.' })
  offset!: number;

  @Field(() => Int, { defaultValue: PAGE_SIZE, description: 'At most 1,000.' })
  limit!: number;
}

export interface Rows<T> {
  nodes: T[];
  totalCount: number;
}

export const NO_ROWS: Rows<never> = { nodes: [], totalCount: 0 };

/** The GraphQL type of a page whose rows are no entity, and so have no `List`. */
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

/** One page of a SELECT's rows, and the count of them all. */
export async function selectPage<T>(
  db: Database,
  ctx: RequestContext,
  { select, order, values }: { select: string; order: string; values: unknown[] },
  { offset, limit }: RangeArgs,
): Promise<Rows<T>> {
  const [nodes, [{ totalCount }]] = await Promise.all([
    db.query<T>(ctx, `${select} ORDER BY ${order} LIMIT ? OFFSET ?`, [...values, limit, offset]),
    db.query<Rows<T>>(ctx, `SELECT COUNT(*) AS totalCount FROM (${select}) found`, values),
  ]);
  return { nodes, totalCount };
}
