import {
  Clock,
  Database,
  DateScalar,
  formatCount,
  List,
  type LocalDate,
  ok,
  refuse,
  RequestContext,
  type Result,
  SortDirection,
  toRowId,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { type Selection, selectionOfIds } from '../selection/patron-selection';
import { withinLimit } from '../selection/patron-selections';
import { DeletedPatron } from './deleted-patron.entity';

export const DELETED_PATRON_LIST = new List<DeletedPatron>({
  name: 'DeletedPatron',
  node: DeletedPatron,
  key: 'id',
  sorts: { DELETED_AT: ['deletedAt'], NAME: ['surname', 'firstName'], CARD_NUMBER: ['cardNumber'] },
  defaultDirection: SortDirection.DESC,
  searches: ['surname', 'firstName', 'cardNumber'],
});

@InputType('DeletedPatronSelectionInput', {
  description: 'Some patrons in the bin. Give exactly one field.',
})
export class BinSelection {
  @Field(() => [ID], { nullable: true, description: 'These patrons.' })
  ids?: string[] | null;

  @Field(() => DateScalar, { nullable: true, description: 'All who were deleted before this day.' })
  deletedBefore?: LocalDate | null;
}

/** What a batch on these patrons is called. It names nobody, since a batch's name is never erased. */
export function nameOfSelection({ ids, deletedBefore }: BinSelection): Result<string> {
  if (Boolean(ids?.length) === Boolean(deletedBefore))
    return refuse(
      'EMPTY_FILTER',
      'Choose either some patrons in the bin, or a day before which they were deleted.',
    );
  return ok(
    ids?.length ? `${formatCount(ids.length)} from the bin` : `Deleted before ${deletedBefore}`,
  );
}

@Injectable()
export class BinSelections {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async read(ctx: RequestContext, { ids, deletedBefore }: BinSelection): Promise<Selection> {
    if (!deletedBefore) return selectionOfIds([...new Set(ids?.map(toRowId))]);
    const rows = await this.db.query<{ id: number }>(
      ctx,
      'SELECT id FROM deleted_patron WHERE deleted_at < ? ORDER BY id',
      [(await this.clock.zone(ctx)).startOf(deletedBefore)],
    );
    return selectionOfIds(withinLimit(rows.map(({ id }) => id)));
  }
}
