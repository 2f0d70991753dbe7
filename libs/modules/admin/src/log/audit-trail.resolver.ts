import { ChangeWordings, Ctx, FieldChange, RequestContext, Requires } from '@carrel/core';
import { Args, ID, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { AuditEntry } from './audit-entry.entity';
import { AuditEntryConnection, AuditTrail, AuditTrailArgs } from './audit-trail';
import { LogSubjects } from './log-subjects';

@Resolver(() => AuditEntry)
export class AuditTrailResolver {
  constructor(
    private readonly trail: AuditTrail,
    private readonly wordings: ChangeWordings,
    private readonly subjects: LogSubjects,
  ) {}

  @Query(() => AuditEntryConnection, { description: 'The audit log, newest first.' })
  @Requires('tools.view_system_logs')
  auditEntries(
    @Ctx() ctx: RequestContext,
    @Args() args: AuditTrailArgs,
  ): Promise<AuditEntryConnection> {
    return this.trail.page(ctx, args);
  }

  @ResolveField(() => [FieldChange], { description: 'Each field that changed.' })
  changes(@Parent() entry: AuditEntry): FieldChange[] {
    return this.wordings.describe(entry.subjectType, entry.changes);
  }

  @ResolveField(() => ID, {
    nullable: true,
    description: 'The patron of a loan, hold or account line, unless it has been anonymised.',
  })
  subjectPatronId(@Ctx() ctx: RequestContext, @Parent() entry: AuditEntry): Promise<number | null> {
    return this.subjects.ownerOf(ctx, entry, 'borrowernumber');
  }

  @ResolveField(() => ID, { nullable: true, description: 'The record of an item or hold.' })
  subjectRecordId(@Ctx() ctx: RequestContext, @Parent() entry: AuditEntry): Promise<number | null> {
    return this.subjects.ownerOf(ctx, entry, 'biblionumber');
  }
}
