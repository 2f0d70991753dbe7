import { PublicLibrary } from '@carrel/admin';
import { addMonths, Clock, Ctx, RequestContext, weekdayOf } from '@carrel/core';
import { Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Calendar } from '../days/calendar';
import { ClosureKind } from '../days/closure-rule';
import { ClosedRun, runsOf } from './closed-runs';
import { Closures, type MarkedDay } from './closures';

const MONTHS_AHEAD = 3;

const isWeekly = ({ closure }: MarkedDay): boolean => closure.kind === ClosureKind.WEEKLY;

@Resolver(() => PublicLibrary)
export class ComingClosuresResolver {
  constructor(
    private readonly calendar: Calendar,
    private readonly closures: Closures,
    private readonly clock: Clock,
  ) {}

  @ResolveField(() => Boolean, { description: 'Whether today is an open day.' })
  async isOpenToday(
    @Ctx() ctx: RequestContext,
    @Parent() { code }: PublicLibrary,
  ): Promise<boolean> {
    return (await this.calendar.all(ctx))(code).isOpen(await this.clock.today(ctx));
  }

  @ResolveField(() => [Int], {
    description: 'The days of the week on which it closes, from 0 for Sunday.',
  })
  async closedWeekdays(
    @Ctx() ctx: RequestContext,
    @Parent() { code }: PublicLibrary,
  ): Promise<number[]> {
    const days = (await this.daysAhead(ctx, code)).filter(isWeekly);
    return [...new Set(days.map(({ date }) => weekdayOf(date)))].sort();
  }

  @ResolveField(() => [ClosedRun], {
    description: 'Its other closed days in the next three months.',
  })
  async comingClosures(
    @Ctx() ctx: RequestContext,
    @Parent() { code }: PublicLibrary,
  ): Promise<ClosedRun[]> {
    return runsOf((await this.daysAhead(ctx, code)).filter((day) => !isWeekly(day)));
  }

  private daysAhead(ctx: RequestContext, code: string): Promise<MarkedDay[]> {
    return ctx.once(`days ahead at ${code}`, async () => {
      const today = await this.clock.today(ctx);
      const days = await this.closures.markedDays(ctx, code, today, addMonths(today, MONTHS_AHEAD));
      return days.ok ? days.value : [];
    });
  }
}
