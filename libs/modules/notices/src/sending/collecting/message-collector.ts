import { Libraries } from '@carrel/admin';
import {
  addDays,
  AuditLog,
  Clock,
  codeKey,
  Database,
  groupBy,
  indexBy,
  type LocalDate,
  ok,
  quoted,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { And, LessThan, MoreThanOrEqual } from 'typeorm';
import { NoticeDocuments, NOTICES_LOG, Transport } from '../../writing';
import { MessageStore } from '../outbox/message-store';
import { Message, MessageState } from '../outbox/message.entity';
import { isSentByCarrel } from '../outbox/notice-queue';
import { idsOf, Rewriter } from '../outbox/rewriter';
import { type Call, type Callee, type CalledItem, itivaFile, phoneFile } from './call-files';

const MAX_COLLECTED = 5000;

@InputType({ description: 'Which messages go into one file.' })
export class MessageFileInput {
  @Field(() => Transport, { description: 'PRINT, PHONE or ITIVA.' })
  transport!: Transport;

  @Field(() => String, { nullable: true, description: "One library's. Null for all." })
  libraryCode?: string | null;
}

@ObjectType({ description: 'Letters as one HTML document, or calls as a CSV file.' })
export class MessageFile {
  @Field({ description: 'A name to save it under.' })
  name!: string;

  @Field({ description: 'Its text.' })
  content!: string;

  @Field(() => Int, { description: 'How many messages it holds.' })
  count!: number;
}

const ITEMS = `SELECT message_id AS messageId, barcode, record.title, loan.due_at AS dueAt, pickup_by AS day
  FROM message_link link LEFT JOIN loan ON loan.id = loan_id LEFT JOIN hold ON hold.id = hold_id
  JOIN item ON item.id = COALESCE(loan.item_id, hold.item_id) JOIN record ON record.id = item.record_id
  WHERE message_id IN (?) ORDER BY link.id`;

/** Letters and calls wait until someone takes them, as one file. */
@Injectable()
export class MessageCollector {
  constructor(
    private readonly db: Database,
    private readonly store: MessageStore,
    private readonly rewriter: Rewriter,
    private readonly documents: NoticeDocuments,
    private readonly libraries: Libraries,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  /** Takes the oldest 5,000 that wait, and marks them sent. */
  collect(ctx: RequestContext, input: MessageFileInput): Promise<Result<MessageFile>> {
    return this.db.transaction(ctx, async (tx) => {
      const scope = await this.scopeOf(tx, input);
      if (!scope.ok) return scope;
      const where = { ...scope.value, state: MessageState.PENDING };
      const waiting = await this.db
        .repository(tx, Message)
        .find({ select: { id: true }, where, order: { id: 'ASC' }, take: MAX_COLLECTED });
      const messages = await this.rewriter.freshen(
        tx,
        await this.store.lock(tx, idsOf(waiting), where),
      );
      await this.markSent(tx, messages, input.transport);
      return ok(await this.fileOf(tx, input.transport, messages, await this.clock.today(tx)));
    });
  }

  /** All that was collected on a day, for a printer that jammed or a file that was lost. */
  async collectedOn(
    ctx: RequestContext,
    input: MessageFileInput,
    day: LocalDate,
  ): Promise<Result<MessageFile>> {
    const scope = await this.scopeOf(ctx, input);
    if (!scope.ok) return scope;
    const zone = await this.clock.zone(ctx);
    const sentAt = And(MoreThanOrEqual(zone.startOf(day)), LessThan(zone.startOf(addDays(day, 1))));
    const sent = await this.db
      .repository(ctx, Message)
      .find({ where: { ...scope.value, sentAt }, order: { id: 'ASC' } });
    return ok(await this.fileOf(ctx, input.transport, sent, day));
  }

  private async scopeOf(
    ctx: RequestContext,
    { transport, libraryCode }: MessageFileInput,
  ): Promise<Result<{ transport: Transport; libraryCode?: string }>> {
    if (isSentByCarrel(transport))
      return refuse('INVALID', 'Carrel sends e-mail and SMS itself.', 'transport');
    if (!libraryCode) return ok({ transport });
    return (await this.libraries.find(ctx, libraryCode))
      ? ok({ transport, libraryCode })
      : refuse('NOT_FOUND', `There is no library ${quoted(libraryCode)}.`, 'libraryCode');
  }

  private async markSent(tx: Transaction, messages: Message[], transport: string): Promise<void> {
    if (messages.length === 0) return;
    await this.db.execute(
      tx,
      "UPDATE message SET state = 'SENT', sent_at = ?, attempts = attempts + 1 WHERE id IN (?)",
      [this.clock.now(), idsOf(messages)],
    );
    await this.audit.record(tx, NOTICES_LOG, [
      {
        action: 'COLLECT',
        subjectType: 'messages',
        subjectId: transport,
        changes: { count: [null, messages.length] },
      },
    ]);
  }

  private async fileOf(
    ctx: RequestContext,
    transport: Transport,
    messages: Message[],
    day: LocalDate,
  ): Promise<MessageFile> {
    const count = messages.length;
    if (transport === Transport.PRINT) {
      const content = await this.documents.printable(ctx, messages, { title: `Letters ${day}` });
      return { name: `letters-${day}.html`, content, count };
    }
    const write = transport === Transport.ITIVA ? itivaFile : phoneFile;
    const content = write(await this.callsOf(ctx, messages));
    return { name: `${transport.toLowerCase()}-${day}.csv`, content, count };
  }

  private async callsOf(ctx: RequestContext, messages: Message[]): Promise<Call[]> {
    const [zone, libraries] = [await this.clock.zone(ctx), await this.libraries.all(ctx)];
    const callees = await this.db.query<Callee & { id: number }>(
      ctx,
      `SELECT id, card_number AS cardNumber, title, first_name AS firstName, surname, email, language
       FROM patron WHERE id IN (?)`,
      [[0, ...messages.map(({ patronId }) => patronId)]],
    );
    const linked = await this.db.query<CalledItem & { messageId: number; dueAt: Date | null }>(
      ctx,
      ITEMS,
      [[0, ...idsOf(messages)]],
    );
    const patrons = indexBy(callees, ({ id }) => id);
    const items = groupBy(
      linked.map((item) => ({ ...item, day: item.dueAt ? zone.dateOf(item.dueAt) : item.day })),
      ({ messageId }) => messageId,
    );
    return messages.map((message) => ({
      message,
      patron: patrons.get(message.patronId ?? 0),
      libraryName: libraries.get(codeKey(message.libraryCode))?.name ?? '',
      items: items.get(message.id) ?? [],
    }));
  }
}
