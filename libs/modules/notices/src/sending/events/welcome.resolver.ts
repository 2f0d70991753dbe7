import { Ctx, IdArg, RequestContext, Requires, toPayload } from '@carrel/core';
import { Mutation, Resolver } from '@nestjs/graphql';
import { MessagesPayload } from '../outbox/messages.resolver';
import { MembershipNotices } from './membership-notices';

@Resolver()
export class WelcomeResolver {
  constructor(private readonly notices: MembershipNotices) {}

  @Mutation(() => MessagesPayload, { description: 'Queues the WELCOME notice for a patron.' })
  @Requires('borrowers.edit_borrowers')
  async patronWelcome(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<MessagesPayload> {
    return toPayload('count', await this.notices.welcome(ctx, id));
  }

  @Mutation(() => MessagesPayload, {
    description:
      'Queues WELCOME for each patron whom an import added, who has an e-mail address and has had none.',
  })
  @Requires('tools.import_patrons')
  async patronImportWelcome(
    @Ctx() ctx: RequestContext,
    @IdArg('batchId', 'The import.') batchId: number,
  ): Promise<MessagesPayload> {
    return toPayload('count', await this.notices.welcomeImported(ctx, batchId));
  }
}
