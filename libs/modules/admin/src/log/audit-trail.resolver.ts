import { ChangeWordings, Ctx, FieldChange, RequestContext, Requires } from '@carrel/core';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { AuditEntry } from './audit-entry.entity';
import { AuditEntryConnection, AuditTrail, AuditTrailArgs } from './audit-trail';

@Resolver(() => AuditEntry)
export class AuditTrailResolver {
  constructor(
    private readonly trail: AuditTrail,
    private readonly wordings: ChangeWordings,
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
}
