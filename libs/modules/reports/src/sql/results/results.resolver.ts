import {
  ApiError,
  Ctx,
  IdArg,
  type Page,
  PagingArgs,
  Payload,
  refuse,
  RequestContext,
  Requires,
  SortDirection,
  Staff,
  toPayload,
} from '@carrel/core';
import {
  Args,
  ArgsType,
  Field,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { Reports } from '../saved/reports';
import { ReportResult } from './report-result.entity';
import { ReportResults } from './report-results';
import { ReportRow, ResultRows } from './result-rows';

@ObjectType({ description: 'The answer of running a report.' })
class ReportResultPayload extends Payload {
  @Field(() => ReportResult, { nullable: true, description: 'Null if refused.' })
  result!: ReportResult | null;
}

@ObjectType({ description: "One page of a report's result." })
class ReportRowPage {
  @Field(() => [ReportRow], { description: 'The rows of this page.' })
  nodes!: ReportRow[];

  @Field(() => Int, { description: 'How many rows all the pages hold.' })
  totalCount!: number;
}

@InputType({ description: "An order other than the report's own." })
class ReportRowSort {
  @Field({ description: 'The index of a column, from "0".' })
  field!: string;

  @Field(() => SortDirection, { defaultValue: SortDirection.ASC, description: 'Which way.' })
  direction!: SortDirection;
}

@ArgsType()
class RowArgs extends PagingArgs {
  @Field(() => ReportRowSort, { nullable: true, description: 'The order of the rows.' })
  sort?: ReportRowSort;
}

const AnswersArg = (): ParameterDecorator =>
  Args('answers', {
    type: () => [String],
    defaultValue: [],
    description: 'One for each prompt, in order.',
  });

@Resolver()
export class ResultsResolver {
  constructor(
    private readonly reports: Reports,
    private readonly results: ReportResults,
    private readonly rows: ResultRows,
  ) {}

  @Mutation(() => ReportResultPayload, {
    description: 'Runs a saved report, and keeps its result for a day.',
  })
  @Requires('reports.execute_reports')
  async reportRun(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @AnswersArg() answers: string[],
  ): Promise<ReportResultPayload> {
    const report = await this.reports.find(ctx, id);
    return toPayload(
      'result',
      report
        ? await this.results.run(ctx, report, answers)
        : refuse('NOT_FOUND', 'There is no such report.'),
    );
  }

  @Mutation(() => ReportResultPayload, { description: 'Runs SQL that is not saved.' })
  @Requires('reports.create_reports')
  async reportTry(
    @Ctx() ctx: RequestContext,
    @Args('sql', { description: "A report's SQL." }) sql: string,
    @AnswersArg() answers: string[],
  ): Promise<ReportResultPayload> {
    return toPayload(
      'result',
      await this.results.run(ctx, { name: 'Unsaved report', sql }, answers),
    );
  }

  @Query(() => ReportResult, {
    nullable: true,
    description:
      "One result. Null once it has expired. A saved report's takes `reports.execute_reports`, and any other is for whoever ran it.",
  })
  @Staff()
  reportResult(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<ReportResult | null> {
    return this.results.find(ctx, id);
  }

  @Query(() => ReportRowPage, {
    description: "A result's rows. `/reports/results/ID.csv` and `.xlsx` give them all.",
  })
  @Staff()
  async reportRows(
    @Ctx() ctx: RequestContext,
    @IdArg('resultId') id: number,
    @Args() args: RowArgs,
  ): Promise<Page<ReportRow>> {
    const result = await this.results.find(ctx, id);
    if (!result)
      throw new ApiError('NOT_FOUND', 'This result has expired. Run the report again.', 404);
    return this.rows.page(ctx, result, args);
  }
}
