import { codeKey, Database, groupBy, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { In } from 'typeorm';
import { AttributeType } from '../attribute-types/attribute-type.entity';
import { Patron } from '../records/patron.entity';
import { PatronRestriction } from '../restrictions/patron-restriction.entity';
import { PatronPolicies } from '../rules/patron-policy';
import { PatronSearch } from '../search/patron-search';

@ObjectType({ description: "One value of one of the library's own fields." })
export class PatronAttribute {
  @Field(() => AttributeType, { description: 'The field.' })
  type!: AttributeType;

  @Field({ description: 'What is stored.' })
  value!: string;

  @Field({ description: "What to show: an authorised value's label, else the value." })
  label!: string;
}

@ObjectType({ description: 'The patron at the other end of a guarantee.' })
export class PatronGuarantee {
  @Field(() => Patron, { description: 'The other patron.' })
  patron!: Patron;

  @Field(() => String, {
    nullable: true,
    description: 'What the guarantor is to the other, such as "mother".',
  })
  relationship!: string | null;
}

/** What hangs off a patron. Each method makes one query for all the patrons of a list. */
@Injectable()
export class PatronRelations {
  constructor(
    private readonly db: Database,
    private readonly policies: PatronPolicies,
    private readonly search: PatronSearch,
  ) {}

  async attributes(ctx: RequestContext, id: number): Promise<PatronAttribute[]> {
    const rows = await this.rowsOf<{ code: string; value: string }>(
      ctx,
      id,
      'SELECT patron_id AS id, type_code AS code, value FROM patron_attribute WHERE patron_id IN (?) ORDER BY 2, 3',
    );
    const { attributeTypes } = await this.policies.current(ctx);
    return rows.flatMap(({ code, value }) => {
      const type = attributeTypes.get(codeKey(code));
      return type
        ? [{ type, value, label: type.allowed?.get(codeKey(value))?.label ?? value }]
        : [];
    });
  }

  async permissions(ctx: RequestContext, id: number): Promise<string[]> {
    const rows = await this.rowsOf<{ permission: string }>(
      ctx,
      id,
      'SELECT patron_id AS id, permission FROM patron_permission WHERE patron_id IN (?) ORDER BY 2',
    );
    return rows.map(({ permission }) => permission);
  }

  async hasPassword(ctx: RequestContext, id: number): Promise<boolean> {
    const sql = 'SELECT id FROM patron WHERE id IN (?) AND password_hash IS NOT NULL';
    return (await this.rowsOf(ctx, id, sql)).length > 0;
  }

  async restrictions(ctx: RequestContext, id: number): Promise<PatronRestriction[]> {
    const restrictions = await ctx.load('restrictions', id, async (ids) =>
      groupBy(
        await this.db
          .repository(ctx, PatronRestriction)
          .find({ where: { patronId: In(ids) }, order: { id: 'ASC' } }),
        ({ patronId }) => patronId,
      ),
    );
    return restrictions ?? [];
  }

  guarantors(ctx: RequestContext, id: number): Promise<PatronGuarantee[]> {
    return this.guarantees(ctx, id, 'patron_id', 'guarantor_id');
  }

  guaranteed(ctx: RequestContext, id: number): Promise<PatronGuarantee[]> {
    return this.guarantees(ctx, id, 'guarantor_id', 'patron_id');
  }

  private async guarantees(
    ctx: RequestContext,
    id: number,
    own: string,
    other: string,
  ): Promise<PatronGuarantee[]> {
    const rows = await this.rowsOf<{ otherId: number; relationship: string | null }>(
      ctx,
      id,
      `SELECT ${own} AS id, ${other} AS otherId, relationship FROM patron_guarantor WHERE ${own} IN (?) ORDER BY 2`,
    );
    const patrons = await Promise.all(rows.map(({ otherId }) => this.search.byId(ctx, otherId)));
    return patrons.flatMap((patron, index) =>
      patron ? [{ patron, relationship: rows[index].relationship }] : [],
    );
  }

  private async rowsOf<Row>(ctx: RequestContext, id: number, sql: string): Promise<Row[]> {
    const rows = await ctx.load(sql, id, async (ids) =>
      groupBy(await this.db.query<Row & { id: number }>(ctx, sql, [ids]), (row) => row.id),
    );
    return rows ?? [];
  }
}
