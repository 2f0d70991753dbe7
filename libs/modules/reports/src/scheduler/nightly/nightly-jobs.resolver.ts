import { Ctx, PagingArgs, Payload, RequestContext, Requires, toEmptyPayload } from '@carrel/core';
import { Args, Field, Int, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { NightlyJob, NightlyJobs } from './nightly-jobs';

@ObjectType({ description: 'One page of the nightly jobs.' })
class NightlyJobPage {
  @Field(() => [NightlyJob], { description: 'The rows of this page.' })
  nodes!: NightlyJob[];

  @Field(() => Int, { description: 'How many rows all the pages hold.' })
  totalCount!: number;
}

@Resolver()
export class NightlyJobsResolver {
  constructor(private readonly jobs: NightlyJobs) {}

  @Query(() => NightlyJobPage, { description: 'The nightly jobs, in the order in which they run.' })
  @Requires('tools.schedule_tasks')
  async nightlyJobs(
    @Ctx() ctx: RequestContext,
    @Args() { offset, limit, search }: PagingArgs,
  ): Promise<NightlyJobPage> {
    const wanted = search?.trim().toLowerCase() ?? '';
    const jobs = (await this.jobs.all(ctx)).filter(({ label }) =>
      label.toLowerCase().includes(wanted),
    );
    return { nodes: jobs.slice(offset).slice(0, limit ?? undefined), totalCount: jobs.length };
  }

  @Mutation(() => Payload, {
    description:
      'Starts a nightly job. It does only what is still to do today, so nothing is charged or sent twice.',
  })
  @Requires('tools.schedule_tasks')
  async nightlyJobRun(
    @Ctx() ctx: RequestContext,
    @Args('name', { description: 'Which one.' }) name: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.jobs.runNow(ctx, name));
  }
}
