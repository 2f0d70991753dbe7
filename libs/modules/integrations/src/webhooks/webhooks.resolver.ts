import {
  Ctx,
  Database,
  IdArg,
  indexBy,
  InputArg,
  List,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  Requires,
  type Result,
  SortDirection,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  OmitType,
  Parent,
  PartialType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { WebhookDelivery } from './webhook-delivery.entity';
import { Webhook } from './webhook.entity';
import { Webhooks, type WebhookWithSecret } from './webhooks';

const WEBHOOK_LIST = new List<Webhook>({
  name: 'Webhook',
  node: Webhook,
  key: 'id',
  sorts: { NAME: ['name'] },
  searches: ['name', 'url'],
});

const DELIVERY_LIST = new List<WebhookDelivery>({
  name: 'WebhookDelivery',
  node: WebhookDelivery,
  key: 'id',
  sorts: { CREATED_AT: ['id'] },
  defaultDirection: SortDirection.DESC,
  searches: ['messageId', 'outcome'],
});

@InputType({ description: "A webhook's fields. A new one needs a name, an address and subjects." })
class WebhookInput extends OmitType(PartialType(Webhook, InputType), ['id']) {}

@ObjectType({ description: 'The answer of a mutation on a webhook.' })
class WebhookPayload extends Payload {
  @Field(() => Webhook, { nullable: true, description: 'Null if refused.' })
  webhook!: Webhook | null;
}

@ObjectType({ description: 'The answer of giving a webhook a secret.' })
class WebhookSecretPayload extends WebhookPayload {
  @Field(() => String, {
    nullable: true,
    description: 'What its requests are signed with. It is given only this once.',
  })
  secret!: string | null;
}

@ObjectType({ description: 'The answer of a mutation on a delivery.' })
class WebhookDeliveryPayload extends Payload {
  @Field(() => WebhookDelivery, { nullable: true, description: 'Null if refused.' })
  delivery!: WebhookDelivery | null;
}

function withSecret(result: Result<WebhookWithSecret>): WebhookSecretPayload {
  return {
    ...(result.ok ? result.value : { webhook: null, secret: null }),
    ...toEmptyPayload(result),
  };
}

@Resolver(() => Webhook)
export class WebhooksResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly service: Webhooks,
  ) {}

  @Query(() => WEBHOOK_LIST.pageType, { description: 'The webhooks.' })
  @Requires('superlibrarian')
  webhooks(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => WEBHOOK_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Webhook>> {
    return this.lists.page(ctx, WEBHOOK_LIST, args);
  }

  @Query(() => Webhook, { nullable: true, description: 'One webhook.' })
  @Requires('superlibrarian')
  webhook(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Webhook | null> {
    return this.db.repository(ctx, Webhook).findOneBy({ id });
  }

  @Query(() => DELIVERY_LIST.pageType, {
    description: "A webhook's deliveries of the last 30 days.",
  })
  @Requires('superlibrarian')
  webhookDeliveries(
    @Ctx() ctx: RequestContext,
    @IdArg('webhookId', 'Whose.') webhookId: number,
    @Args({ type: () => DELIVERY_LIST.argsType }) args: ListArgs,
  ): Promise<Page<WebhookDelivery>> {
    return this.lists.page(ctx, DELIVERY_LIST, args, (query) => query.where({ webhookId }));
  }

  @Mutation(() => WebhookSecretPayload, { description: 'Adds a webhook for changes from now on.' })
  @Requires('superlibrarian')
  async webhookCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: WebhookInput,
  ): Promise<WebhookSecretPayload> {
    return withSecret(await this.service.create(ctx, input));
  }

  @Mutation(() => WebhookPayload, { description: 'Changes, pauses or resumes a webhook.' })
  @Requires('superlibrarian')
  async webhookUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: WebhookInput,
  ): Promise<WebhookPayload> {
    return toPayload('webhook', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a webhook and its deliveries.' })
  @Requires('superlibrarian')
  async webhookDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @Mutation(() => WebhookSecretPayload, { description: 'Signs with a new secret from now on.' })
  @Requires('superlibrarian')
  async webhookReplaceSecret(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<WebhookSecretPayload> {
    return withSecret(await this.service.replaceSecret(ctx, id));
  }

  @Mutation(() => WebhookDeliveryPayload, {
    description: 'Posts a test, and waits for the answer.',
  })
  @Requires('superlibrarian')
  async webhookTest(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<WebhookDeliveryPayload> {
    return toPayload('delivery', await this.service.test(ctx, id));
  }

  @Mutation(() => WebhookDeliveryPayload, { description: 'Tries a delivery again within seconds.' })
  @Requires('superlibrarian')
  async webhookDeliveryResend(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<WebhookDeliveryPayload> {
    return toPayload('delivery', await this.service.resend(ctx, id));
  }

  @ResolveField(() => WebhookDelivery, {
    nullable: true,
    description: 'Its latest delivery that is no test.',
  })
  lastDelivery(
    @Ctx() ctx: RequestContext,
    @Parent() { id }: Webhook,
  ): Promise<WebhookDelivery | null> {
    return ctx.load('last webhook delivery', id, async (ids) => {
      const latest = await this.db.query<{ id: number }>(
        ctx,
        "SELECT MAX(id) AS id FROM webhook_delivery WHERE webhook_id IN (?) AND type <> 'test' GROUP BY webhook_id",
        [ids],
      );
      const deliveries = await this.db.find(
        ctx,
        WebhookDelivery,
        latest.map((row) => row.id),
      );
      return indexBy(deliveries, ({ webhookId }) => webhookId);
    });
  }
}
