import {
  ApiError,
  Ctx,
  DateScalar,
  IdArg,
  InputArg,
  type ListArgs,
  type LocalDate,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  Requires,
  Staff,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  OmitType,
  PartialType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { Closure } from './closure.entity';
import { CLOSURE_LIST, CLOSURE_TABLE, Closures, type MarkedDay } from './closures';

@InputType({
  description:
    "A closure's fields. A new one needs a kind, a title, and the fields that its kind names.",
})
class ClosureInput extends OmitType(PartialType(Closure, InputType), ['id']) {}

@ObjectType({ description: 'The answer of a mutation on a closure.' })
class ClosurePayload extends Payload {
  @Field(() => Closure, { nullable: true, description: 'Null if refused.' })
  closure!: Closure | null;
}

@ObjectType({ description: 'A day that is closed, or open by an exception.' })
class CalendarDay implements MarkedDay {
  @Field(() => DateScalar, { description: 'The day.' })
  date!: LocalDate;

  @Field({ description: 'True only for an exception.' })
  isOpen!: boolean;

  @Field(() => Closure, { description: 'The closure that decides it.' })
  closure!: Closure;
}

@Resolver()
export class ClosuresResolver {
  constructor(
    private readonly service: Closures,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => CLOSURE_LIST.pageType, { description: 'Closures and exceptions.' })
  @Staff()
  closures(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => CLOSURE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Closure>> {
    return this.service.page(ctx, args);
  }

  @Query(() => [CalendarDay], {
    description:
      "A library's closed days and exceptions, for up to ten years. Any other day is open.",
  })
  @Staff()
  async calendarDays(
    @Ctx() ctx: RequestContext,
    @Args('libraryCode', { description: 'Which library.' }) libraryCode: string,
    @Args('from', { type: () => DateScalar, description: 'The first day.' }) from: string,
    @Args('to', { type: () => DateScalar, description: 'The last day.' }) to: string,
  ): Promise<CalendarDay[]> {
    const days = await this.service.markedDays(ctx, libraryCode, from, to);
    if (!days.ok) throw new ApiError('BAD_USER_INPUT', days.errors[0].message);
    return days.value;
  }

  @Mutation(() => ClosurePayload, {
    description: 'Closes days, or opens them by an exception. Loans keep their due dates.',
  })
  @Requires('tools.edit_calendar')
  async closureCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ClosureInput,
  ): Promise<ClosurePayload> {
    return toPayload('closure', await this.editor.create(ctx, CLOSURE_TABLE, input));
  }

  @Mutation(() => ClosurePayload, { description: 'Changes a closure.' })
  @Requires('tools.edit_calendar')
  async closureUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ClosureInput,
  ): Promise<ClosurePayload> {
    return toPayload('closure', await this.editor.update(ctx, CLOSURE_TABLE, id, input));
  }

  @Mutation(() => ClosurePayload, { description: 'Deletes a closure, or an exception.' })
  @Requires('tools.edit_calendar')
  async closureDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<ClosurePayload> {
    return toPayload('closure', await this.editor.delete(ctx, CLOSURE_TABLE, id));
  }
}
