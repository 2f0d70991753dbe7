import {
  Ctx,
  DateScalar,
  type LocalDate,
  Payload,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { MessageCollector, MessageFile, MessageFileInput } from './message-collector';

@ObjectType({ description: 'A file of messages, or why there is none.' })
class MessageFilePayload extends Payload {
  @Field(() => MessageFile, { nullable: true, description: 'Null if refused.' })
  file!: MessageFile | null;
}

@Resolver()
export class MessageFilesResolver {
  constructor(private readonly collector: MessageCollector) {}

  @Mutation(() => MessageFilePayload, {
    description:
      'Takes the oldest 5,000 letters or calls that wait as one file, and marks them sent.',
  })
  @Requires('tools.edit_notices')
  async messagesCollect(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'Which.' }) input: MessageFileInput,
  ): Promise<MessageFilePayload> {
    return toPayload('file', await this.collector.collect(ctx, input));
  }

  @Query(() => MessageFilePayload, {
    description: 'The letters or calls that were collected on a day, as one file again.',
  })
  @Requires('tools.edit_notices')
  async collectedMessages(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'Which.' }) input: MessageFileInput,
    @Args('day', { type: () => DateScalar, description: 'When.' }) day: LocalDate,
  ): Promise<MessageFilePayload> {
    return toPayload('file', await this.collector.collectedOn(ctx, input, day));
  }
}
