import { Ctx, RequestContext, Requires } from '@carrel/core';
import {
  Args,
  Field,
  Int,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { AuditEntry } from './audit-entry.entity';
import { LogArgs } from './log-filter';
import { LogModule, LogModules } from './log-modules';
import { type LogMatches, LogSearch } from './log-search';

@ObjectType({ description: 'One page of the log, for a table.' })
class AuditEntryPage {
  @Field(() => [AuditEntry], { description: 'The entries, newest first.' })
  nodes!: AuditEntry[];

  matches!: LogMatches;
}

@Resolver(() => AuditEntryPage)
export class LogViewerResolver {
  constructor(
    private readonly search: LogSearch,
    private readonly modules: LogModules,
  ) {}

  @Query(() => AuditEntryPage, {
    description:
      'The log by pages. `search` looks into values and names, and has no index. To read it all, use `auditEntries`.',
  })
  @Requires('tools.view_system_logs')
  async auditLog(@Ctx() ctx: RequestContext, @Args() args: LogArgs): Promise<AuditEntryPage> {
    const matches = await this.search.matches(ctx, args);
    return { nodes: await this.search.page(matches, args), matches };
  }

  @ResolveField(() => Int, { description: 'How many entries pass, counted up to 10,000.' })
  totalCount(@Ctx() ctx: RequestContext, @Parent() { matches }: AuditEntryPage): Promise<number> {
    return this.search.count(ctx, matches);
  }

  @Query(() => [LogModule], { description: 'The parts of the log, and which are switched off.' })
  @Requires('tools.view_system_logs')
  auditModules(@Ctx() ctx: RequestContext): Promise<LogModule[]> {
    return this.modules.all(ctx);
  }

  @Query(() => [String], { description: 'The types of things that the log has entries about.' })
  @Requires('tools.view_system_logs')
  auditSubjectTypes(@Ctx() ctx: RequestContext): Promise<string[]> {
    return this.search.valuesOf(ctx, 'subject_type');
  }
}
