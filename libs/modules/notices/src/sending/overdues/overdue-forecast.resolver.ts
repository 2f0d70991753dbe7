import { Loan } from '@carrel/circulation';
import {
  Ctx,
  Database,
  DateScalar,
  indexBy,
  type LocalDate,
  type Page,
  pageOf,
  PagingArgs,
  RequestContext,
  Requires,
} from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import type { Type } from '@nestjs/common';
import {
  Args,
  ArgsType,
  Field,
  Int,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Transport } from '../../writing';
import { type ForecastEntry, OverdueForecast } from './overdue-forecast';
import { OverdueTrigger } from './overdue-trigger.entity';

@ObjectType({ description: 'What one patron gets at one overdue level on a day.' })
class OverdueForecastEntry {
  @Field(() => Int, { description: 'The level, from 1.' })
  level!: number;

  @Field(() => String, { nullable: true, description: 'Null if the level only restricts.' })
  letterCode!: string | null;

  @Field(() => [Transport], { description: "How it goes, given the patron's present addresses." })
  transports!: Transport[];

  @Field({ description: 'Whether the patron is restricted.' })
  restricts!: boolean;

  @Field({ description: 'Whether a run has already done it.' })
  isDone!: boolean;
}

const OverdueForecastPage = pageOf('OverdueForecastPage', OverdueForecastEntry);

@ArgsType()
class ForecastArgs extends PagingArgs {
  @Field(() => DateScalar, { nullable: true, description: 'Today, unless given.' })
  day?: LocalDate | null;

  @Field(() => String, { nullable: true, description: 'Only what this library lent.' })
  libraryCode?: string | null;
}

@Resolver(() => OverdueForecastEntry)
export class OverdueForecastResolver {
  constructor(
    private readonly db: Database,
    private readonly forecast: OverdueForecast,
    private readonly patrons: PatronSearch,
  ) {}

  @Query(() => OverdueForecastPage, {
    description:
      'Who got what on a past day, or gets what on a coming one if nothing is returned. `search` is part of a name or card number.',
  })
  @Requires('tools.edit_notice_status_triggers')
  overdueForecast(
    @Ctx() ctx: RequestContext,
    @Args() args: ForecastArgs,
  ): Promise<Page<ForecastEntry>> {
    return this.forecast.page(ctx, args);
  }

  @ResolveField(() => Patron, { description: 'Who.' })
  patron(@Ctx() ctx: RequestContext, @Parent() entry: ForecastEntry): Promise<Patron | null> {
    return this.patrons.byId(ctx, entry.patronId);
  }

  @ResolveField(() => [Loan], { description: 'The loans that reach the level.' })
  loans(@Ctx() ctx: RequestContext, @Parent() { steps }: ForecastEntry): Promise<Loan[]> {
    return this.all(
      ctx,
      Loan,
      steps.map(({ loanId }) => loanId),
    );
  }

  @ResolveField(() => [OverdueTrigger], {
    description: 'The triggers that say so, less any that have been deleted.',
  })
  triggers(
    @Ctx() ctx: RequestContext,
    @Parent() { steps }: ForecastEntry,
  ): Promise<OverdueTrigger[]> {
    return this.all(ctx, OverdueTrigger, [...new Set(steps.map(({ triggerId }) => triggerId))]);
  }

  private async all<T extends { id: number }>(
    ctx: RequestContext,
    entity: Type<T>,
    ids: number[],
  ): Promise<T[]> {
    const fetch = async (keys: number[]): Promise<Map<number, T>> =>
      indexBy(await this.db.find(ctx, entity, keys), ({ id }) => id);
    const rows = await Promise.all(ids.map((id) => ctx.load(entity.name, id, fetch)));
    return rows.filter((row) => row !== null);
  }
}
