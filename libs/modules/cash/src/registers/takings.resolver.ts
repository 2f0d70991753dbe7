import {
  addDays,
  limitExceeded,
  Clock,
  Ctx,
  DateScalar,
  daysBetween,
  DecimalScalar,
  IdArg,
  IdempotencyKeyArg,
  type ListArgs,
  Lists,
  type LocalDate,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  ID,
  InputType,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { LessThan, MoreThanOrEqual } from 'typeorm';
import type { AccountLine } from '../accounts/account.entity';
import { ACCOUNT_LINE_LIST } from '../accounts/accounts';
import { Text } from '../payments/payment-inputs';
import { cashUpCsv } from './cash-up-csv';
import { CASH_UP_LIST, type CashUpRequest, CashUps, type Count } from './cash-ups';
import { CashRegister, CashUp } from './register.entity';
import { Registers } from './registers';
import { DayTakings, Takings } from './takings';
import { TakingsReader } from './takings-reader';

const VIEW = 'cash_management.view_registers';
const MAX_DAYS = 366;

const DayArg = (name: string, description: string, nullable = false): ParameterDecorator =>
  Args(name, { type: () => DateScalar, nullable, description });
const LibraryArg = (): ParameterDecorator =>
  Args('libraryCode', { type: () => String, description: 'Which library.' });

@InputType({ description: 'What staff found of one payment type.' })
class CashCountInput implements Count {
  @Field({ description: 'The code of the payment type.' })
  paymentType!: string;

  @Field({ description: 'All that is there, with the float: 61.50 or 61,50.' })
  counted!: string;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: 'What was expected when they counted. If that has moved, the cash-up is refused.',
  })
  expected?: string | null;
}

@InputType({ description: 'One register to cash up.' })
class CashUpInput implements CashUpRequest {
  @Field(() => ID, { description: 'Which register.' })
  registerId!: string;

  @Field(() => [CashCountInput], { nullable: true, description: 'What was counted, if anything.' })
  counts?: CashCountInput[] | null;

  @Text('Required if there is a surplus or a shortfall.')
  note?: string | null;
}

@ObjectType({ description: 'The answer to a cash-up.' })
class CashUpPayload extends Payload {
  @Field(() => [CashUp], { nullable: true, description: 'One for each register. Null if refused.' })
  cashUps!: CashUp[] | null;
}

@ObjectType({ description: 'A register as it stands now.' })
class RegisterSummary {
  @Field(() => CashRegister, { description: 'The register.' })
  register!: CashRegister;

  @Field(() => CashUp, { nullable: true, description: 'Null if it has never been cashed up.' })
  lastCashUp!: CashUp | null;

  @Field(() => Takings, { description: 'Its money since the last cash-up.' })
  takings!: Takings;
}

@Resolver(() => CashUp)
export class TakingsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly registers: Registers,
    private readonly reader: TakingsReader,
    private readonly service: CashUps,
    private readonly clock: Clock,
  ) {}

  @Query(() => [RegisterSummary], { description: 'The registers in use at a library.' })
  @Requires(VIEW)
  async cashSummary(
    @Ctx() ctx: RequestContext,
    @LibraryArg() libraryCode: string,
  ): Promise<RegisterSummary[]> {
    const registers = await this.registers.inUseAt(ctx, libraryCode);
    return Promise.all(registers.map((register) => this.summaryOf(ctx, register)));
  }

  @Query(() => RegisterSummary, { nullable: true, description: 'One register, also if archived.' })
  @Requires(VIEW)
  async registerSummary(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<RegisterSummary | null> {
    const register = await this.registers.byId(ctx, id);
    return register && this.summaryOf(ctx, register);
  }

  @Query(() => ACCOUNT_LINE_LIST.pageType, {
    description: 'The money through a register: on the days given, or else since its last cash-up.',
  })
  @Requires(VIEW)
  async registerTransactions(
    @Ctx() ctx: RequestContext,
    @IdArg('registerId', 'Which register.') registerId: number,
    @DayArg('from', 'The first day.', true) from: LocalDate | null,
    @DayArg('to', 'The last day.', true) to: LocalDate | null,
    @Args({ type: () => ACCOUNT_LINE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<AccountLine>> {
    const zone = await this.clock.zone(ctx);
    const period = await this.registers.openPeriod(ctx, registerId);
    return this.lists.page(ctx, ACCOUNT_LINE_LIST, args, (query) => {
      query.where(from || to ? { registerId } : { registerId, period });
      if (from) query.andWhere({ createdAt: MoreThanOrEqual(zone.startOf(from)) });
      if (to) query.andWhere({ createdAt: LessThan(zone.startOf(addDays(to, 1))) });
    });
  }

  @Query(() => [DayTakings], { description: "A library's takings by day and payment type." })
  @Requires(VIEW)
  takingsByDay(
    @Ctx() ctx: RequestContext,
    @LibraryArg() libraryCode: string,
    @DayArg('from', 'The first day.') from: LocalDate,
    @DayArg('to', 'The last day. The span is at most 366 days.') to: LocalDate,
  ): Promise<DayTakings[]> {
    if (daysBetween(from, to) >= MAX_DAYS)
      throw limitExceeded('DAYS', MAX_DAYS, `Ask for at most ${MAX_DAYS} days at a time.`);
    return this.reader.byDay(ctx, libraryCode, from, to);
  }

  @Query(() => CASH_UP_LIST.pageType, { description: "A register's cash-ups, newest first." })
  @Requires(VIEW)
  cashUps(
    @Ctx() ctx: RequestContext,
    @IdArg('registerId', 'Which register.') registerId: number,
    @Args({ type: () => CASH_UP_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CashUp>> {
    return this.lists.page(ctx, CASH_UP_LIST, args, (query) => query.where({ registerId }));
  }

  @Query(() => CashUp, { nullable: true, description: 'One cash-up.' })
  @Requires(VIEW)
  cashUp(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CashUp | null> {
    return this.service.byId(ctx, id);
  }

  @Mutation(() => CashUpPayload, {
    description: 'Cashes up registers: all of those given, or none.',
  })
  @Requires('cash_management.cashup')
  async cashUpRecord(
    @Ctx() ctx: RequestContext,
    @Args('registers', { type: () => [CashUpInput], description: 'Up to 100.' })
    registers: CashUpInput[],
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<CashUpPayload> {
    return toPayload('cashUps', await this.service.record(ctx, registers, key));
  }

  @ResolveField(() => Takings, { description: 'Its summary, as it was recorded.' })
  takings(@Ctx() ctx: RequestContext, @Parent() cashUp: CashUp): Promise<Takings> {
    return this.reader.ofCashUp(ctx, cashUp);
  }

  @ResolveField(() => String, { description: 'Its summary, as the text of a CSV file.' })
  async csv(@Ctx() ctx: RequestContext, @Parent() cashUp: CashUp): Promise<string> {
    return cashUpCsv(cashUp, await this.reader.ofCashUp(ctx, cashUp), await this.clock.zone(ctx));
  }

  private async summaryOf(ctx: RequestContext, register: CashRegister): Promise<RegisterSummary> {
    return {
      register,
      lastCashUp: await this.registers.lastCashUp(ctx, register.id),
      takings: await this.reader.sinceCashUp(ctx, register),
    };
  }
}
