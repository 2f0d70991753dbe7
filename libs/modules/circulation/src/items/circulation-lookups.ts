import { Database, indexBy, RequestContext } from '@carrel/core';
import { type Patron, PatronSearch } from '@carrel/patrons';
import { Injectable, type Type } from '@nestjs/common';

/** Follows ids for nested fields, with one query for all the rows of a list. */
@Injectable()
export class CirculationLookups {
  constructor(
    private readonly db: Database,
    private readonly patrons: PatronSearch,
  ) {}

  async byId<T extends { id: number }>(
    ctx: RequestContext,
    entity: Type<T>,
    id: number | null | undefined,
  ): Promise<T | null> {
    if (!id) return null;
    return ctx.load(entity.name, id, async (ids) =>
      indexBy(await this.db.find(ctx, entity, ids), (row) => row.id),
    );
  }

  /** Any member of staff can reach a loan or hold through its item, but not thereby its patron. */
  async patron(ctx: RequestContext, id: number | null): Promise<Patron | null> {
    return id && ctx.may('borrowers.list_borrowers') ? this.patrons.byId(ctx, id) : null;
  }

  /** False only for a token that is limited to other libraries than the patron's. */
  async reaches(ctx: RequestContext, patronId: number | null): Promise<boolean> {
    return !ctx.actor?.libraries || (await this.patrons.byId(ctx, patronId ?? 0)) !== null;
  }

  /** A note on a request may say who the patron is, so it is for those who may view them. */
  async note(
    ctx: RequestContext,
    { note, patronId }: { note: string | null; patronId: number | null },
  ): Promise<string | null> {
    return ctx.may('borrowers.list_borrowers') && (await this.reaches(ctx, patronId)) ? note : null;
  }
}
