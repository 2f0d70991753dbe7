import { Libraries, Library } from '@carrel/admin';
import {
  Ctx,
  IdsArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  SignedIn,
  toEmptyPayload,
} from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import {
  counted,
  ModerationPayload,
  PATRON_FIELD,
  patronIfPermitted,
} from '../moderation/moderation';
import { ProblemReport, ProblemReportState } from './problem-report.entity';
import { PROBLEM_REPORT_LIST, ProblemReportInput, ProblemReports } from './problem-reports';

@Resolver(() => ProblemReport)
export class ProblemReportsResolver {
  constructor(
    private readonly reports: ProblemReports,
    private readonly patrons: PatronSearch,
    private readonly libraries: Libraries,
  ) {}

  @Mutation(() => Payload, { description: "Reports a problem to the caller's home library." })
  @SignedIn()
  async viewerProblemReportCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ProblemReportInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.reports.report(ctx, input));
  }

  @Query(() => PROBLEM_REPORT_LIST.pageType, {
    description: 'The problems that patrons have reported.',
  })
  @Requires('problem_reports.manage_problem_reports')
  problemReports(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PROBLEM_REPORT_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ProblemReport>> {
    return this.reports.page(ctx, args);
  }

  @Mutation(() => ModerationPayload, { description: 'Marks reports as new, viewed or closed.' })
  @Requires('problem_reports.manage_problem_reports')
  problemReportsMark(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
    @Args('state', { type: () => ProblemReportState, description: 'The new state.' })
    state: ProblemReportState,
  ): Promise<ModerationPayload> {
    return counted(this.reports.mark(ctx, ids, state));
  }

  @ResolveField(() => Patron, PATRON_FIELD)
  patron(
    @Ctx() ctx: RequestContext,
    @Parent() { patronId }: ProblemReport,
  ): Promise<Patron | null> {
    return patronIfPermitted(ctx, this.patrons, patronId);
  }

  @ResolveField(() => Library, { nullable: true, description: 'The library to which it was sent.' })
  library(
    @Ctx() ctx: RequestContext,
    @Parent() { libraryCode }: ProblemReport,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }
}
