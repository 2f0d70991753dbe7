import {
  foldText,
  formatCount,
  limitExceeded,
  type ListArgs,
  ok,
  type Page,
  refuse,
  ReportedCodes,
  RequestContext,
  SortDirection,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { type Cell, ColumnKind } from '../running/report-columns';
import { ReportLink, withoutMarkup } from './cell-links';
import type { ReportResult } from './report-result.entity';
import { ReportResults } from './report-results';

const MOST_SORTED = 100_000;
const ALPHABET = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

@ObjectType({ description: "A row of a report's result." })
export class ReportRow {
  @Field(() => ID, { description: 'Its number in the result, from 1.' })
  id!: number;

  @Field(() => [String], { nullable: 'items', description: 'Its values, as plain text.' })
  cells!: Cell[];

  @Field(() => [ReportLink], { description: 'The links in them.' })
  links!: ReportLink[];
}

/** A stored result as the table and the bulk tools read it. */
@Injectable()
export class ResultRows {
  constructor(
    private readonly results: ReportResults,
    reported: ReportedCodes,
  ) {
    reported.find = async (ctx, resultId, roles) => {
      const result = await results.find(ctx, resultId);
      if (!result) return refuse('NOT_FOUND', "This report's result has expired. Run it again.");
      const role = roles.find((wanted) => result.columns.some((each) => each.role === wanted));
      if (!role) return refuse('NOT_FOUND', 'This result has no column that identifies them.');
      const column = result.columns.findIndex((each) => each.role === role);
      return ok({
        name: `Report "${result.name.slice(0, 200)}"`,
        role,
        read: () => this.valuesIn(ctx, result, column),
      });
    };
  }

  /** `sort.field` is the index of a column. */
  async page(ctx: RequestContext, result: ReportResult, args: ListArgs): Promise<Page<ReportRow>> {
    const [offset, limit, sort] = [args.offset ?? 0, args.limit ?? 0, args.sort];
    const search = foldText(args.search?.trim() ?? '');
    if (!search && !sort)
      return {
        nodes: await this.read(ctx, result, offset, limit),
        totalCount: Promise.resolve(result.rowCount),
      };
    if (result.rowCount > MOST_SORTED) {
      const message = `A result of over ${formatCount(MOST_SORTED)} rows can't be sorted or searched here. Use ORDER BY and WHERE.`;
      throw limitExceeded('SORTED_ROWS', MOST_SORTED, message);
    }
    const rows = (await this.read(ctx, result, 0, MOST_SORTED)).filter(
      ({ cells }) => !search || foldText(cells.join('\n')).includes(search),
    );
    if (sort) {
      const column = Number(sort.field);
      const compare = comparing(result.columns[column]?.kind);
      const sign = sort.direction === SortDirection.DESC ? -1 : 1;
      rows.sort((a, b) => sign * compare(a.cells[column] ?? null, b.cells[column] ?? null));
    }
    return { nodes: rows.slice(offset, offset + limit), totalCount: Promise.resolve(rows.length) };
  }

  private async read(
    ctx: RequestContext,
    result: ReportResult,
    offset: number,
    limit: number,
  ): Promise<ReportRow[]> {
    const rows: ReportRow[] = [];
    for await (const part of this.results.parts(ctx, result, offset)) {
      for (const cells of part.slice(0, limit - rows.length))
        rows.push({
          id: offset + rows.length + 1,
          ...(result.buildsMarkup ? withoutMarkup(cells) : { cells, links: [] }),
        });
      if (rows.length === limit) break;
    }
    return rows;
  }

  /** Each once, since a patron with three loans stands in three rows. */
  async valuesIn(ctx: RequestContext, result: ReportResult, column: number): Promise<string[]> {
    const values = new Set<string>();
    for await (const part of this.results.parts(ctx, result)) {
      for (const row of part) {
        const [value] = result.buildsMarkup ? withoutMarkup([row[column]]).cells : [row[column]];
        if (value !== null && value !== '') values.add(String(value));
      }
    }
    return [...values];
  }
}

function comparing(kind: ColumnKind | undefined): (a: Cell, b: Cell) => number {
  return (a, b) => {
    if (a === null || b === null) return Number(b === null) - Number(a === null);
    return kind === ColumnKind.NUMBER
      ? Number(a) - Number(b)
      : ALPHABET.compare(String(a), String(b));
  };
}
