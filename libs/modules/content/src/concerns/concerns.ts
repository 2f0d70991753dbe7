import { Items, Titles } from '@carrel/catalog';
import {
  AuditLog,
  type Changes,
  Clock,
  Database,
  EventType,
  groupBy,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  ok,
  Outbox,
  type Page,
  Preferences,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
  SortDirection,
  type Transaction,
} from '@carrel/core';
import { PatronErasers } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Field, InputType } from '@nestjs/graphql';
import { In, IsNull, Not } from 'typeorm';
import { MODERATION_LOG } from '../community/moderation/moderation';
import { Allowances } from '../community/writing/allowances';
import { noSuchTitle } from '../community/writing/refusals';
import { lengthErrors, tidyLine, tidyText } from '../community/writing/typed-text';
import { CatalogConcern, CatalogConcernReply } from './concern.entity';
import { CATALOG_CONCERNS, OPAC_CATALOG_CONCERNS } from './preferences';

export const CONCERN_REPORTED = new EventType<{ concernId: number }>('ConcernReported');
export const CONCERN_ANSWERED = new EventType<{ replyId: number; resolves: boolean }>(
  'ConcernAnswered',
);

export const CONCERN_LIST = new List<CatalogConcern>({
  name: 'CatalogConcern',
  node: CatalogConcern,
  key: 'id',
  sorts: { REPORTED_AT: ['reportedAt'], SUBJECT: ['subject'] },
  defaultDirection: SortDirection.DESC,
  searches: ['subject', 'message'],
  filters: {
    isOpen: { type: () => Boolean, description: 'By not being resolved.', custom: true },
    recordId: { type: () => IdFilter, description: 'By the record that it is about.' },
  },
});

@InputType({ description: 'What is wrong with a record.' })
export class CatalogConcernInput {
  @Field({ description: 'At most 100 characters.' })
  subject!: string;

  @Field({ description: 'Plain text, of at most 4,000 characters.' })
  message!: string;
}

@InputType({ description: 'A reply to a concern.' })
export class CatalogConcernReplyInput {
  @Field(() => String, {
    nullable: true,
    description: 'Plain text, of at most 4,000 characters. It may be empty if it resolves.',
  })
  message?: string | null;

  @Field(() => Boolean, { defaultValue: false, description: 'E-mails it to the reporter.' })
  isForReporter!: boolean;

  @Field(() => Boolean, { defaultValue: false, description: 'Also resolves the concern.' })
  resolves!: boolean;
}

@Injectable()
export class Concerns implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly preferences: Preferences,
    private readonly titles: Titles,
    private readonly items: Items,
    private readonly erasers: PatronErasers,
    private readonly allowances: Allowances,
    private readonly outbox: Outbox,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    // What someone reported goes with them. What they answered stays, without their name.
    this.erasers.register(async (tx, ids) => {
      await this.db
        .repository(tx, CatalogConcern)
        .update({ resolverId: In(ids) }, { resolverId: null });
      await this.db
        .repository(tx, CatalogConcernReply)
        .update({ authorId: In(ids) }, { authorId: null });
    });
  }

  page(
    ctx: RequestContext,
    args: ListArgs<{ isOpen?: boolean | null }>,
  ): Promise<Page<CatalogConcern>> {
    const isOpen = args.filter?.isOpen;
    return this.lists.page(ctx, CONCERN_LIST, args, (query) => {
      if (isOpen != null) query.andWhere({ resolvedAt: isOpen ? IsNull() : Not(IsNull()) });
    });
  }

  byId(ctx: RequestContext, id: number): Promise<CatalogConcern | null> {
    return this.db.repository(ctx, CatalogConcern).findOneBy({ id });
  }

  async repliesTo(ctx: RequestContext, id: number): Promise<CatalogConcernReply[]> {
    const replies = await ctx.load('concern replies', id, async (ids) => {
      const all = await this.db
        .repository(ctx, CatalogConcernReply)
        .find({ where: { concernId: In(ids) }, order: { id: 'ASC' } });
      return groupBy(all, ({ concernId }) => concernId);
    });
    return replies ?? [];
  }

  /** Null while neither site takes concerns. */
  async countOpen(ctx: RequestContext): Promise<number | null> {
    const isUsed =
      (await this.preferences.get(ctx, CATALOG_CONCERNS)) ||
      (await this.preferences.get(ctx, OPAC_CATALOG_CONCERNS));
    return isUsed
      ? this.db.repository(ctx, CatalogConcern).countBy({ resolvedAt: IsNull() })
      : null;
  }

  async report(
    ctx: RequestContext,
    from: 'opac' | 'staff',
    recordId: number,
    input: CatalogConcernInput,
  ): Promise<Result<null>> {
    const isPublic = from === 'opac';
    const off = await this.preferences.refusalIfOff(
      ctx,
      isPublic ? OPAC_CATALOG_CONCERNS : CATALOG_CONCERNS,
    );
    if (off) return off;
    const patronId = ctx.actor?.id;
    if (!patronId || patronId < 0)
      return refuse('NOT_ALLOWED', 'A concern needs a person as its reporter.');
    const [subject, message] = [tidyLine(input.subject), tidyText(input.message)];
    const errors = [
      ...lengthErrors('subject', subject, 100),
      ...lengthErrors('message', message, 4000),
    ];
    if (errors.length > 0) return refuseAll(errors);
    const record = await (isPublic
      ? this.titles.byId(ctx, recordId)
      : this.items.recordById(ctx, recordId));
    if (!record) return isPublic ? noSuchTitle() : refuse('NOT_FOUND', 'There is no such record.');
    const tooMany = isPublic && (await this.allowances.spend(ctx, 'report'));
    if (tooMany) return tooMany;
    return this.db.transaction(ctx, async (tx) => {
      const { id } = await this.db
        .repository(tx, CatalogConcern)
        .save({ recordId, patronId, subject, message, reportedAt: this.clock.now() });
      await this.outbox.add(tx, CONCERN_REPORTED, { concernId: id });
      return ok();
    });
  }

  reply(ctx: RequestContext, id: number, input: CatalogConcernReplyInput): Promise<Result<null>> {
    const { isForReporter, resolves } = input;
    const message = tidyText(input.message ?? '');
    return this.change(ctx, id, async (tx, concern) => {
      const errors = resolves && !message ? [] : lengthErrors('message', message, 4000);
      if (errors.length > 0) return refuseAll(errors);
      if (resolves && concern.resolvedAt) return refuse('RESOLVED', 'It is resolved already.');
      const [authorId, now] = [tx.actor?.id ?? null, this.clock.now()];
      const reply = await this.db
        .repository(tx, CatalogConcernReply)
        .save({ concernId: id, authorId, message, isForReporter, writtenAt: now });
      if (resolves)
        await this.db
          .repository(tx, CatalogConcern)
          .update(id, { resolverId: authorId, resolvedAt: now });
      if (isForReporter)
        await this.outbox.add(tx, CONCERN_ANSWERED, { replyId: reply.id, resolves });
      // Its words stay out of the log, since they must go when the reporter is erased.
      const changes: Changes = { reply: [null, reply.id] };
      return ok(resolves ? { ...changes, isResolved: [false, true] } : changes);
    });
  }

  reopen(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.change(ctx, id, async (tx, { resolvedAt }) => {
      await this.db
        .repository(tx, CatalogConcern)
        .update(id, { resolverId: null, resolvedAt: null });
      return ok<Changes>(resolvedAt ? { isResolved: [true, false] } : {});
    });
  }

  private change(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, concern: CatalogConcern) => Promise<Result<Changes>>,
  ): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const concern = await this.db
        .repository(tx, CatalogConcern)
        .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
      if (!concern) return refuse('NOT_FOUND', 'There is no such concern.');
      const changed = await work(tx, concern);
      if (!changed.ok) return changed;
      await this.audit.record(tx, MODERATION_LOG, [
        {
          action: 'MODIFY',
          subjectType: 'catalogue concern',
          subjectId: id,
          changes: changed.value,
        },
      ]);
      return ok();
    });
  }
}
