import { Ctx, Database, RequestContext, Staff } from '@carrel/core';
import { Field, Int, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { NoticeCatalogue, Transport } from '../../writing';
import { MessageState } from '../outbox/message.entity';
import { isSentByCarrel } from '../outbox/notice-queue';
import { Courier } from './courier';

@ObjectType({ description: 'How messages of one transport stand.' })
class DeliveryStatus {
  @Field(() => Transport, { description: 'Which.' })
  transport!: Transport;

  @Field({ description: 'Whether the library has switched it on.' })
  isOffered!: boolean;

  @Field(() => Int, { description: 'How many are pending.' })
  waiting!: number;

  @Field(() => Int, { description: 'How many have failed for good.' })
  failed!: number;

  @Field(() => String, { nullable: true, description: 'Why none can be sent. Null if they can.' })
  obstacle!: string | null;
}

@Resolver()
export class DeliveryStatusResolver {
  constructor(
    private readonly db: Database,
    private readonly catalogue: NoticeCatalogue,
    private readonly courier: Courier,
  ) {}

  @Query(() => [DeliveryStatus], { description: 'Each transport, with what waits and why.' })
  @Staff()
  async deliveryStatus(@Ctx() ctx: RequestContext): Promise<DeliveryStatus[]> {
    const offered = await this.catalogue.enabledTransports(ctx);
    const counts = await this.db.query<{ state: MessageState; transport: Transport; n: number }>(
      ctx,
      `SELECT state, transport, COUNT(*) AS n FROM message WHERE state IN ('PENDING', 'FAILED')
       GROUP BY state, transport`,
    );
    return Promise.all(
      Object.values(Transport).map(async (transport) => {
        const countOf = (state: MessageState): number =>
          counts.find((row) => row.transport === transport && row.state === state)?.n ?? 0;
        return {
          transport,
          isOffered: offered.includes(transport),
          waiting: countOf(MessageState.PENDING),
          failed: countOf(MessageState.FAILED),
          obstacle: isSentByCarrel(transport)
            ? await this.courier.obstacleTo(ctx, transport)
            : null,
        };
      }),
    );
  }
}
