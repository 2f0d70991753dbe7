import { Database, DEFAULT_PAGE_SIZE, RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ArgsType, Field, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { LessThan } from 'typeorm';
import { AuditEntry } from './audit-entry.entity';

@InputType({ description: 'Conditions that must all hold.' })
class AuditEntryFilter {
  @Field(() => String, { nullable: true, description: 'The type of what was changed.' })
  subjectType?: string | null;

  @Field(() => ID, { nullable: true, description: 'The id or code of what was changed.' })
  subjectId?: string | null;

  @Field(() => ID, { nullable: true, description: 'The batch that made the change.' })
  batchId?: string | null;
}

@ArgsType()
export class AuditTrailArgs {
  @Field(() => Int, { defaultValue: DEFAULT_PAGE_SIZE, description: 'At most 1,000.' })
  first!: number | null;

  @Field(() => String, { nullable: true, description: 'The `endCursor` of the page before.' })
  after?: string | null;

  @Field(() => AuditEntryFilter, { nullable: true, description: 'Narrows the list.' })
  filter?: AuditEntryFilter | null;
}

@ObjectType({ description: 'Where a page of a growing list ends.' })
class PageInfo {
  @Field({ description: 'Whether more rows follow.' })
  hasNextPage!: boolean;

  @Field(() => String, { nullable: true, description: 'Pass this as `after` for the next page.' })
  endCursor!: string | null;
}

@ObjectType({ description: 'One page of the audit log.' })
export class AuditEntryConnection {
  @Field(() => [AuditEntry], { description: 'The entries, newest first.' })
  nodes!: AuditEntry[];

  @Field({ description: 'Where the page ends.' })
  pageInfo!: PageInfo;
}

/** Reads the audit log by cursor, since it grows while it is being read. */
@Injectable()
export class AuditTrail {
  constructor(private readonly db: Database) {}

  async page(
    ctx: RequestContext,
    { first, after, filter }: AuditTrailArgs,
  ): Promise<AuditEntryConnection> {
    const size = first ?? DEFAULT_PAGE_SIZE;
    const conditions = Object.entries(filter ?? {}).filter(([, value]) => value != null);
    const entries = await this.db.repository(ctx, AuditEntry).find({
      where: {
        ...Object.fromEntries(conditions),
        ...(after && { id: LessThan(String(toRowId(after))) }),
      },
      order: { id: 'DESC' },
      take: size + 1,
    });
    const nodes = entries.slice(0, size);
    const endCursor = nodes.at(-1)?.id ?? null;
    return { nodes, pageInfo: { hasNextPage: entries.length > size, endCursor } };
  }
}
