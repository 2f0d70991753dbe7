import { DEFAULT_PAGE_SIZE, PageInfo, RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ArgsType, Field, Int, ObjectType } from '@nestjs/graphql';
import { AuditEntry } from './audit-entry.entity';
import { AuditEntryFilter } from './log-filter';
import { LogSearch } from './log-search';

@ArgsType()
export class AuditTrailArgs {
  @Field(() => Int, { defaultValue: DEFAULT_PAGE_SIZE, description: 'At most 1,000.' })
  first!: number | null;

  @Field(() => String, { nullable: true, description: 'The `endCursor` of the page before.' })
  after?: string | null;

  @Field(() => AuditEntryFilter, { nullable: true, description: 'Narrows the list.' })
  filter?: AuditEntryFilter | null;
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
  constructor(private readonly search: LogSearch) {}

  async page(
    ctx: RequestContext,
    { first, after, filter }: AuditTrailArgs,
  ): Promise<AuditEntryConnection> {
    const size = first ?? DEFAULT_PAGE_SIZE;
    const matches = await this.search.matches(ctx, { filter });
    if (after) matches.andWhere('entry.id < :after', { after: toRowId(after) });
    const entries = await matches
      .orderBy('entry.id', 'DESC')
      .limit(size + 1)
      .getMany();
    const nodes = entries.slice(0, size);
    const endCursor = nodes.at(-1)?.id ?? null;
    return { nodes, pageInfo: { hasNextPage: entries.length > size, endCursor } };
  }
}
