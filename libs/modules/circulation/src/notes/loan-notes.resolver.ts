import {
  Ctx,
  IdsArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Loan } from '../loans/loan.entity';
import { LoanNotes, NOTED_LOAN_LIST } from './loan-notes';

const MANAGE = 'circulate.manage_checkout_notes';

@ObjectType({ description: 'What a patron told the library about a loan.' })
class LoanNote {
  @Field({ description: 'Their words.' })
  text!: string;

  @Field({ description: 'When it was last changed.' })
  writtenAt!: Date;

  @Field({ description: 'Whether staff have marked it as seen.' })
  isSeen!: boolean;
}

@ObjectType({ description: 'The answer of marking notes.' })
class LoanNotesPayload extends Payload {
  @Field(() => Int, { nullable: true, description: 'How many changed. Null if refused.' })
  count!: number | null;
}

@Resolver(() => Loan)
export class LoanNotesResolver {
  constructor(private readonly notes: LoanNotes) {}

  @Query(() => NOTED_LOAN_LIST.pageType, {
    description:
      'The loans that have a note. `search` is a barcode, a card number or part of a title.',
  })
  @Requires(MANAGE)
  notedLoans(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => NOTED_LOAN_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Loan>> {
    return this.notes.page(ctx, args);
  }

  @Mutation(() => LoanNotesPayload, {
    description: 'Marks notes on loans as seen, or as not seen.',
  })
  @Requires(MANAGE)
  async loanNotesMark(
    @Ctx() ctx: RequestContext,
    @IdsArg('ids', 'The loans.') ids: number[],
    @Args('isSeen', { description: 'Which of the two.' }) isSeen: boolean,
  ): Promise<LoanNotesPayload> {
    return toPayload('count', await this.notes.mark(ctx, ids, isSeen));
  }

  @ResolveField(() => LoanNote, {
    nullable: true,
    description: `The borrower's note. Null without one, and without ${MANAGE}.`,
  })
  patronNote(
    @Ctx() ctx: RequestContext,
    @Parent() { note, notedAt, isNoteSeen }: Loan,
  ): LoanNote | null {
    return note && notedAt && ctx.may(MANAGE)
      ? { text: note, writtenAt: notedAt, isSeen: Boolean(isNoteSeen) }
      : null;
  }
}
