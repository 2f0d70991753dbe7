import { AccountLine } from '@carrel/cash';
import { CatalogRecord, Item } from '@carrel/catalog';
import { Hold, Loan } from '@carrel/circulation';
import {
  ApiError,
  Ctx,
  Database,
  demandAccess,
  EventStream,
  indexBy,
  PageInfo,
  RequestContext,
  Staff,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import type { Type } from '@nestjs/common';
import {
  Args,
  Field,
  Int,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Change, ChangeSubject } from './change';
import { ChangeFeed, type FeedPage } from './change-feed';

const { PATRON, RECORD, ITEM, LOAN, HOLD, ACCOUNT_LINE } = ChangeSubject;
const PAGE_SIZE = 100;

const asItIsNow = (noun: string): { nullable: true; description: string } => ({
  nullable: true,
  description: `The ${noun} as it is now. Null if it is gone, or the change is to something else.`,
});

@ObjectType({ description: 'Some changes, oldest first.' })
class ChangeConnection {
  @Field(() => [Change], { description: 'There may be fewer than asked for, with more to come.' })
  nodes!: Change[];

  @Field(() => PageInfo, {
    description: 'Its `endCursor` is there for an empty page too. Keep it.',
  })
  pageInfo!: PageInfo;
}

function subjectsOpenTo(ctx: RequestContext): ChangeSubject[] {
  if (!ctx.may('borrowers.list_borrowers')) return [RECORD, ITEM];
  return ctx.actor?.libraries ? [PATRON, RECORD, ITEM] : Object.values(ChangeSubject);
}

@Resolver(() => Change)
export class ChangesResolver {
  constructor(
    private readonly db: Database,
    private readonly events: EventStream,
    private readonly feed: ChangeFeed,
  ) {}

  @Query(() => ChangeConnection, {
    description: 'What has changed since a cursor, with none left out and none twice.',
  })
  @Staff()
  async changes(
    @Ctx() ctx: RequestContext,
    @Args('after', {
      type: () => String,
      nullable: true,
      description: 'A cursor. Without one, the oldest change that is kept comes first.',
    })
    after: string | null,
    @Args('first', {
      type: () => Int,
      nullable: true,
      defaultValue: PAGE_SIZE,
      description: 'At most 1,000.',
    })
    first: number | null,
    @Args('subjects', {
      type: () => [ChangeSubject],
      nullable: true,
      description:
        'All that the caller may see, unless given. Any but RECORD and ITEM needs borrowers.list_borrowers.',
    })
    subjects: ChangeSubject[] | null,
  ): Promise<FeedPage> {
    const open = subjectsOpenTo(ctx);
    const closed = subjects?.find((subject) => !open.includes(subject));
    if (closed) {
      demandAccess(ctx, 'borrowers.list_borrowers');
      throw new ApiError(
        'FORBIDDEN',
        `A token that is limited to some libraries can't follow ${closed}.`,
        403,
      );
    }
    await this.events.catchUp();
    return this.feed.read(ctx, after, subjects ?? open, first ?? PAGE_SIZE);
  }

  @Query(() => String, { description: 'The cursor after which only later changes come.' })
  @Staff()
  async latestChangeCursor(@Ctx() ctx: RequestContext): Promise<string> {
    await this.events.catchUp();
    return this.feed.latestCursor(ctx);
  }

  @ResolveField(() => Patron, asItIsNow('patron'))
  async patron(@Ctx() ctx: RequestContext, @Parent() change: Change): Promise<Patron | null> {
    const patron = await this.subjectOf(ctx, change, PATRON, Patron);
    return patron && ctx.reaches(patron.libraryCode ?? '') ? patron : null;
  }

  @ResolveField(() => CatalogRecord, asItIsNow('record'))
  record(@Ctx() ctx: RequestContext, @Parent() change: Change): Promise<CatalogRecord | null> {
    return this.subjectOf(ctx, change, RECORD, CatalogRecord);
  }

  @ResolveField(() => Item, asItIsNow('item'))
  item(@Ctx() ctx: RequestContext, @Parent() change: Change): Promise<Item | null> {
    return this.subjectOf(ctx, change, ITEM, Item);
  }

  @ResolveField(() => Loan, asItIsNow('loan'))
  loan(@Ctx() ctx: RequestContext, @Parent() change: Change): Promise<Loan | null> {
    return this.subjectOf(ctx, change, LOAN, Loan);
  }

  @ResolveField(() => Hold, asItIsNow('hold'))
  hold(@Ctx() ctx: RequestContext, @Parent() change: Change): Promise<Hold | null> {
    return this.subjectOf(ctx, change, HOLD, Hold);
  }

  @ResolveField(() => AccountLine, asItIsNow('account line'))
  accountLine(@Ctx() ctx: RequestContext, @Parent() change: Change): Promise<AccountLine | null> {
    return this.subjectOf(ctx, change, ACCOUNT_LINE, AccountLine);
  }

  private async subjectOf<T extends { id: number }>(
    ctx: RequestContext,
    change: Change,
    subject: ChangeSubject,
    entity: Type<T>,
  ): Promise<T | null> {
    if (change.subject !== subject) return null;
    return ctx.load(`changed ${subject}`, change.subjectId, async (ids) =>
      indexBy(await this.db.find(ctx, entity, ids), ({ id }) => id),
    );
  }
}
