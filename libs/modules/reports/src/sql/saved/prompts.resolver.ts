import { AuthorisedValues, ChoiceType } from '@carrel/admin';
import { type Choice, Ctx, Database, RequestContext, Requires } from '@carrel/core';
import { Args, Field, ObjectType, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ReportRunner } from '../running/report-runner';
import { parseReport, type Prompt } from '../syntax/parse-report';
import { Report } from './report.entity';

/** The sources that Koha builds in. Any other is a category of authorised values. */
const BUILT_IN = new Map([
  ['branches', 'branchcode AS value, branchname AS label FROM branches'],
  ['itemtypes', 'itemtype AS value, description AS label FROM itemtypes'],
  ['categorycode', 'categorycode AS value, description AS label FROM categories'],
  ['cash_registers', 'CAST(id AS CHAR) AS value, name AS label FROM cash_registers'],
  ['debit_types', 'code AS value, description AS label FROM account_debit_types'],
  ['credit_types', 'code AS value, description AS label FROM account_credit_types'],
]);

@ObjectType({ description: 'A question that a report asks before it runs.' })
class ReportPrompt {
  @Field({ description: 'The question.' })
  label!: string;

  @Field({
    description:
      'Whether the answer is a day: yyyy-mm-dd, or one such as `today-7`, `month-1` or `year`.',
  })
  isDate!: boolean;

  @Field({ description: 'Whether the answer is several values, one to a line.' })
  takesSeveral!: boolean;

  @Field(() => [ChoiceType], {
    nullable: true,
    description: 'What to choose from. Null for free text.',
  })
  choices!: Choice[] | null;
}

@ObjectType({ description: 'What can be told of some SQL without running it.' })
class ReportCheck {
  @Field(() => String, { nullable: true, description: 'Why it would not run. Null if it would.' })
  problem!: string | null;

  @Field(() => [ReportPrompt], { description: 'Its questions, in order.' })
  prompts!: ReportPrompt[];
}

@Resolver(() => Report)
export class PromptsResolver {
  constructor(
    private readonly db: Database,
    private readonly values: AuthorisedValues,
    private readonly runner: ReportRunner,
  ) {}

  @ResolveField(() => [ReportPrompt], { description: 'Its questions in order, each once.' })
  async prompts(
    @Ctx() ctx: RequestContext,
    @Parent() { sql }: Pick<Report, 'sql'>,
  ): Promise<ReportPrompt[]> {
    const parsed = parseReport(sql);
    return parsed.ok
      ? Promise.all(parsed.value.prompts.map((each) => this.describe(ctx, each)))
      : [];
  }

  @Query(() => ReportCheck, { description: 'Has the database read some SQL, without running it.' })
  @Requires('reports.create_reports')
  async reportCheck(
    @Ctx() ctx: RequestContext,
    @Args('sql', { description: "A report's SQL." }) sql: string,
  ): Promise<ReportCheck> {
    const checked = await this.runner.check(ctx, sql);
    return {
      problem: checked.ok ? null : checked.errors[0].message,
      prompts: await this.prompts(ctx, { sql }),
    };
  }

  private async describe(
    ctx: RequestContext,
    { label, source, offersAll, takesSeveral }: Prompt,
  ): Promise<ReportPrompt> {
    const listed = await this.choicesOf(ctx, source);
    const choices =
      offersAll && listed.length > 0 ? [{ value: '%', label: 'All' }, ...listed] : listed;
    // A category that this library lacks is asked as text, so that the report still runs.
    return {
      label,
      isDate: source === 'date',
      takesSeveral,
      choices: choices.length > 0 ? choices : null,
    };
  }

  private async choicesOf(ctx: RequestContext, source: string): Promise<Choice[]> {
    if (['', 'date', 'list'].includes(source)) return [];
    const builtIn = BUILT_IN.get(source);
    if (builtIn)
      return ctx.once(builtIn, () => this.db.query(ctx, `SELECT ${builtIn} ORDER BY label`));
    const listed = await this.values.inCategory(ctx, source);
    return listed.length > 0 ? listed : this.values.inCategory(ctx, source.toUpperCase());
  }
}
