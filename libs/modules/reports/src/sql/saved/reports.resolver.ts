import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  PartialType,
  PickType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { ReportAccount } from '../running/report-account';
import { Report } from './report.entity';
import { REPORT_LIST, Reports } from './reports';

@InputType({ description: 'A report. A new one needs a name and SQL.' })
class ReportInput extends PartialType(
  PickType(Report, ['name', 'groupName', 'notes', 'sql']),
  InputType,
) {}

@ObjectType({ description: 'The answer of a mutation on a report.' })
class ReportPayload extends Payload {
  @Field(() => Report, { nullable: true, description: 'Null if refused.' })
  report!: Report | null;
}

@ObjectType({ description: 'A view that reports can read.' })
class ReportTable {
  @Field({ description: "Koha's name for the table." })
  name!: string;

  @Field(() => [String], { description: 'Its columns.' })
  columns!: string[];
}

@Resolver()
export class ReportsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly service: Reports,
    private readonly account: ReportAccount,
  ) {}

  @Query(() => REPORT_LIST.pageType, {
    description: 'The saved reports. `search` looks into their SQL too.',
  })
  @Requires('reports.execute_reports')
  reports(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => REPORT_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Report>> {
    return this.lists.page(ctx, REPORT_LIST, args);
  }

  @Query(() => Report, { nullable: true, description: 'One saved report.' })
  @Requires('reports.execute_reports')
  report(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Report | null> {
    return this.service.find(ctx, id);
  }

  @Query(() => [String], { description: 'The groups that reports are filed under.' })
  @Requires('reports.execute_reports')
  reportGroups(@Ctx() ctx: RequestContext): Promise<string[]> {
    return this.service.groups(ctx);
  }

  @Query(() => [ReportTable], { description: 'What reports can read, by name.' })
  @Requires('reports.create_reports')
  reportTables(@Ctx() ctx: RequestContext): Promise<ReportTable[]> {
    return this.account.tables(ctx);
  }

  @Mutation(() => ReportPayload, { description: 'Saves a new report.' })
  @Requires('reports.create_reports')
  async reportCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ReportInput,
  ): Promise<ReportPayload> {
    return toPayload('report', await this.service.create(ctx, input));
  }

  @Mutation(() => ReportPayload, { description: 'Changes a report.' })
  @Requires('reports.create_reports')
  async reportUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ReportInput,
  ): Promise<ReportPayload> {
    return toPayload('report', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a report and its results.' })
  @Requires('reports.delete_reports')
  async reportDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }
}
