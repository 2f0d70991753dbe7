import { Libraries, Library } from '@carrel/admin';
import {
  Clock,
  Ctx,
  Database,
  addDays,
  DateScalar,
  enumFilter,
  escapeLike,
  IdArg,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  type LocalDate,
  normaliseCode,
  type Page,
  Payload,
  RequestContext,
  Requires,
  SortDirection,
  StringFilter,
  toPayload,
  toRowId,
} from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import {
  Args,
  Field,
  ID,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { NoticeDocuments, Transport } from '../../writing';
import { canCancel, canConvertToPrint, canResend, MessageActions } from './message-actions';
import { Message, MessageState } from './message.entity';

const StateFilter = enumFilter('MessageState', MessageState);
const TransportFilter = enumFilter('MessageTransport', Transport);

const MESSAGE_LIST = new List<Message>({
  name: 'Message',
  node: Message,
  key: 'id',
  sorts: {
    CREATED_AT: ['id'],
    SENT_AT: ['sentAt'],
    CODE: ['code'],
    STATE: ['state'],
    TRANSPORT: ['transport'],
  },
  defaultDirection: SortDirection.DESC,
  filters: {
    patronId: { type: () => IdFilter, description: 'By patron.' },
    state: { type: () => StateFilter, description: 'By state.' },
    transport: { type: () => TransportFilter, description: 'By transport.' },
    code: { type: () => StringFilter, description: "By the template's code." },
    libraryCode: { type: () => StringFilter, description: 'By the library that it is from.' },
    queuedSince: { type: () => DateScalar, description: 'Queued on or after.', custom: true },
    queuedUntil: { type: () => DateScalar, description: 'Queued on or before.', custom: true },
  },
});

const SEARCH = `(node.subject LIKE :part OR node.to_address LIKE :part OR node.code = :whole
  OR node.patron_id IN (SELECT id FROM patron WHERE card_number = :whole OR surname LIKE :start))`;

@ObjectType({ description: 'The answer of a mutation on messages.' })
export class MessagesPayload extends Payload {
  @Field(() => Int, { nullable: true, description: 'How many it was done to. Null if refused.' })
  count!: number | null;
}

const IdsArg = (): ParameterDecorator =>
  Args('ids', { type: () => [ID], description: 'Which ones. At most 1,000.' });

@Resolver(() => Message)
export class MessagesResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly actions: MessageActions,
    private readonly documents: NoticeDocuments,
    private readonly patrons: PatronSearch,
    private readonly libraries: Libraries,
    private readonly clock: Clock,
  ) {}

  @Query(() => MESSAGE_LIST.pageType, {
    description:
      'The outbox. `search` is a card number, a code, the start of a surname, or part of a subject or address.',
  })
  @Requires('tools.edit_notices')
  messages(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => MESSAGE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Message>> {
    return this.page(ctx, args);
  }

  @Query(() => MESSAGE_LIST.pageType, { description: 'The messages to one patron.' })
  @Requires('borrowers.list_borrowers')
  patronMessages(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose.') patronId: number,
    @Args({ type: () => MESSAGE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Message>> {
    return this.page(ctx, { ...args, filter: { ...args.filter, patronId: { eq: patronId } } });
  }

  @Query(() => Message, {
    nullable: true,
    description: 'One message. One that is to no patron needs `tools.edit_notices`.',
  })
  @Requires('borrowers.list_borrowers')
  async message(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Message | null> {
    const found = await this.db.repository(ctx, Message).findOneBy({ id });
    return found?.patronId || ctx.may('tools.edit_notices') ? found : null;
  }

  @Mutation(() => MessagesPayload, {
    description:
      'Writes messages afresh and queues them. One that was sent stays as it is, and gets a copy.',
  })
  @Requires('tools.edit_notices')
  async messagesResend(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: string[],
  ): Promise<MessagesPayload> {
    return toPayload('count', await this.actions.resend(ctx, ids.map(toRowId)));
  }

  @Mutation(() => MessagesPayload, {
    description: 'Turns messages into letters. One that was sent stays as it is, and gets a copy.',
  })
  @Requires('tools.edit_notices')
  async messagesConvertToPrint(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: string[],
  ): Promise<MessagesPayload> {
    return toPayload('count', await this.actions.convertToPrint(ctx, ids.map(toRowId)));
  }

  @Mutation(() => MessagesPayload, { description: 'Stops messages that wait or have failed.' })
  @Requires('tools.edit_notices')
  async messagesCancel(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: string[],
  ): Promise<MessagesPayload> {
    return toPayload('count', await this.actions.cancel(ctx, ids.map(toRowId)));
  }

  @ResolveField(() => Patron, { nullable: true, description: 'To whom, if it is to a patron.' })
  async patron(@Ctx() ctx: RequestContext, @Parent() message: Message): Promise<Patron | null> {
    return message.patronId ? this.patrons.byId(ctx, message.patronId) : null;
  }

  @ResolveField(() => Library, { nullable: true, description: 'The library that it is from.' })
  library(@Ctx() ctx: RequestContext, @Parent() message: Message): Promise<Library | null> {
    return this.libraries.find(ctx, message.libraryCode);
  }

  @ResolveField(() => String, { description: 'The body as a whole, sanitised HTML document.' })
  document(@Ctx() ctx: RequestContext, @Parent() message: Message): Promise<string> {
    return this.documents.printable(ctx, [message], { title: message.subject });
  }

  @ResolveField(() => Boolean, { description: 'Whether `messagesResend` would take it.' })
  canResend(@Parent() message: Message): boolean {
    return canResend(message);
  }

  @ResolveField(() => Boolean, { description: 'Whether `messagesConvertToPrint` would take it.' })
  canConvertToPrint(@Parent() message: Message): boolean {
    return canConvertToPrint(message);
  }

  @ResolveField(() => Boolean, { description: 'Whether `messagesCancel` would take it.' })
  canCancel(@Parent() message: Message): boolean {
    return canCancel(message);
  }

  private async page(ctx: RequestContext, args: ListArgs): Promise<Page<Message>> {
    const zone = await this.clock.zone(ctx);
    const { queuedSince, queuedUntil } = (args.filter ?? {}) as Record<string, LocalDate | null>;
    const whole = normaliseCode(args.search ?? '');
    return this.lists.page(ctx, MESSAGE_LIST, args, (query) => {
      if (queuedSince)
        query.andWhere('node.created_at >= :since', { since: zone.startOf(queuedSince) });
      if (queuedUntil)
        query.andWhere('node.created_at < :until', {
          until: zone.startOf(addDays(queuedUntil, 1)),
        });
      const start = `${escapeLike(whole)}%`;
      if (whole) query.andWhere(SEARCH, { whole, start, part: `%${start}` });
    });
  }
}
