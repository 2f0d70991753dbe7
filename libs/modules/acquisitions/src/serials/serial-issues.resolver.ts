import { Item, Items } from '@carrel/catalog';
import {
  Clock,
  Ctx,
  daysBetween,
  IdArg,
  IdempotencyKeyArg,
  IdsArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  type RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { payloadOf } from '../storage/columns';
import { Rows } from '../storage/rows';
import { USE_SERIALS, WhileOn } from '../switches';
import { ClaimNotice, VendorPost } from '../vendors/vendor-mail';
import { LateIssues } from './late-issues';
import { IssueStatus, SerialIssue, SerialIssueInput } from './serial-issue.entity';
import { ISSUE_LIST, SerialIssues } from './serial-issues';
import { SerialSubscription } from './subscription.entity';

const [RECEIVE, CLAIM] = ['serials.receive_serials', 'serials.claim_serials'] as const;
const IssuePayload = payloadOf('SerialIssue', 'issue', SerialIssue);

@Resolver(() => SerialIssue)
@WhileOn(USE_SERIALS)
export class SerialIssuesResolver {
  constructor(
    private readonly rows: Rows,
    private readonly service: SerialIssues,
    private readonly late: LateIssues,
    private readonly post: VendorPost,
    private readonly items: Items,
    private readonly clock: Clock,
  ) {}

  @Query(() => ISSUE_LIST.pageType, {
    description: 'The issues of all subscriptions. `search` looks in titles and labels.',
  })
  @Requires('serials.view_subscriptions')
  serialIssues(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => ISSUE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<SerialIssue>> {
    return this.service.page(ctx, args);
  }

  @Query(() => [ClaimNotice], { description: 'The notices with which late issues can be claimed.' })
  @Requires(CLAIM)
  serialClaimNotices(@Ctx() ctx: RequestContext): Promise<ClaimNotice[]> {
    return this.post.notices(ctx, 'claimissues');
  }

  @Mutation(() => IssuePayload, {
    description: 'Expects an issue outside the pattern, such as a supplement.',
  })
  @Requires(RECEIVE)
  async serialIssueCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('subscriptionId', 'What it is an issue of.') subscriptionId: number,
    @InputArg() input: SerialIssueInput,
  ): Promise<Payload> {
    return toPayload('issue', await this.service.create(ctx, subscriptionId, input));
  }

  @Mutation(() => IssuePayload, { description: 'Changes an issue.' })
  @Requires(RECEIVE)
  async serialIssueUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: SerialIssueInput,
  ): Promise<Payload> {
    return toPayload('issue', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes an issue that was never published.' })
  @Requires(RECEIVE)
  async serialIssueDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @Mutation(() => IssuePayload, {
    description: 'Receives an issue, as an item if its subscription has an item type.',
  })
  @Requires(RECEIVE)
  async serialIssueReceive(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('barcode', { type: () => String, nullable: true, description: "The item's barcode." })
    barcode?: string | null,
  ): Promise<Payload> {
    return toPayload('issue', await this.service.receive(ctx, id, barcode));
  }

  @Mutation(() => IssuePayload, {
    description: 'Marks an issue as missing, so that it is no longer late.',
  })
  @Requires(RECEIVE)
  async serialIssueGiveUp(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toPayload('issue', await this.service.giveUp(ctx, id));
  }

  @Mutation(() => IssuePayload, {
    description: 'Expects a received or missing issue again, and deletes its item.',
  })
  @Requires(RECEIVE)
  async serialIssueExpectAgain(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toPayload('issue', await this.service.expectAgain(ctx, id));
  }

  @Mutation(() => Payload, {
    description: 'Claims issues that have not come, with one e-mail for each vendor and library.',
  })
  @Requires(CLAIM)
  async serialIssuesClaim(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
    @Args('noticeCode', {
      type: () => String,
      nullable: true,
      defaultValue: 'SERIAL_CLAIM',
      description:
        'One of `serialClaimNotices`. Null only notes a claim that was made by other means.',
    })
    code: string | null,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<Payload> {
    return toEmptyPayload(await this.late.claim(ctx, ids, code, key));
  }

  @ResolveField(() => SerialSubscription, { description: 'What it is an issue of.' })
  subscription(
    @Ctx() ctx: RequestContext,
    @Parent() { subscriptionId }: SerialIssue,
  ): Promise<SerialSubscription | null> {
    return this.rows.byId(ctx, SerialSubscription, subscriptionId);
  }

  @ResolveField(() => Item, { nullable: true, description: 'The item that it became.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: SerialIssue): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }

  @ResolveField(() => Boolean, {
    description: "Whether it is expected still, after an open subscription's days of grace.",
  })
  async isLate(@Ctx() ctx: RequestContext, @Parent() issue: SerialIssue): Promise<boolean> {
    const subscription = await this.subscription(ctx, issue);
    if (issue.status !== IssueStatus.EXPECTED || !subscription || subscription.isClosed)
      return false;
    return daysBetween(issue.expectedOn, await this.clock.today(ctx)) > subscription.graceDays;
  }
}
