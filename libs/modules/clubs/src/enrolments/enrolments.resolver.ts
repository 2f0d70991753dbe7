import {
  Ctx,
  IdArg,
  type ListArgs,
  type Page,
  PagingArgs,
  Payload,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { ClubAnswer, ClubAnswerInput } from '../answers/answer';
import { Answers } from '../answers/answers';
import { Club } from '../clubs/club.entity';
import { Clubs } from '../clubs/clubs';
import { ClubEnrolment } from './club-enrolment.entity';
import { ENROLMENT_LIST, EnrolmentLists, type PatronClub, PatronClubPage } from './enrolment-lists';
import { Enrolments } from './enrolments';

@ObjectType({ description: 'The answer of a mutation on an enrolment.' })
class ClubEnrolmentPayload extends Payload {
  @Field(() => ClubEnrolment, { nullable: true, description: 'Null if refused.' })
  enrolment!: ClubEnrolment | null;
}

export type Given = ClubAnswerInput[] | null | undefined;

export const AnswersArg = (): ParameterDecorator =>
  Args('answers', {
    type: () => [ClubAnswerInput],
    nullable: true,
    description: "To the template's enrolment fields. A field that is not named keeps its answer.",
  });

@Resolver(() => ClubEnrolment)
export class EnrolmentsResolver {
  constructor(
    private readonly enrolments: Enrolments,
    private readonly lists: EnrolmentLists,
    private readonly clubs: Clubs,
    private readonly stored: Answers,
    private readonly patrons: PatronSearch,
  ) {}

  @Query(() => ENROLMENT_LIST.pageType, {
    description: "A club's enrolments. `search` is a name or a card number.",
  })
  @Requires('clubs.edit_clubs')
  clubEnrolments(
    @Ctx() ctx: RequestContext,
    @IdArg('clubId') clubId: number,
    @Args({ type: () => ENROLMENT_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ClubEnrolment>> {
    return this.lists.ofClub(ctx, clubId, args);
  }

  @Query(() => PatronClubPage, {
    description: 'The clubs that a patron is in, and those open to them, by name.',
  })
  @Requires('clubs.enroll')
  patronClubs(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId') patronId: number,
    @Args() args: PagingArgs,
  ): Promise<Page<PatronClub>> {
    return this.lists.ofPatron(ctx, 'staff', patronId, args);
  }

  @Mutation(() => ClubEnrolmentPayload, { description: 'Enrols a patron in a club.' })
  @Requires('clubs.enroll')
  async clubEnrolmentCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('clubId') clubId: number,
    @IdArg('patronId') patronId: number,
    @AnswersArg() answers: Given,
  ): Promise<ClubEnrolmentPayload> {
    return toPayload(
      'enrolment',
      await this.enrolments.enrol(ctx, 'staff', clubId, patronId, answers ?? []),
    );
  }

  @Mutation(() => ClubEnrolmentPayload, { description: "Changes an enrolment's answers." })
  @Requires('clubs.enroll')
  async clubEnrolmentUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @AnswersArg() answers: Given,
  ): Promise<ClubEnrolmentPayload> {
    return toPayload('enrolment', await this.enrolments.modify(ctx, 'staff', id, answers ?? []));
  }

  @Mutation(() => ClubEnrolmentPayload, { description: 'Cancels an enrolment.' })
  @Requires('clubs.enroll')
  async clubEnrolmentCancel(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<ClubEnrolmentPayload> {
    return toPayload('enrolment', await this.enrolments.cancel(ctx, 'staff', id));
  }

  @ResolveField(() => Club, { description: 'The club.' })
  club(@Ctx() ctx: RequestContext, @Parent() { clubId }: ClubEnrolment): Promise<Club | null> {
    return this.clubs.byId(ctx, clubId);
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'Null for a caller who may not view patrons.',
  })
  async patron(
    @Ctx() ctx: RequestContext,
    @Parent() { patronId }: ClubEnrolment,
  ): Promise<Patron | null> {
    return ctx.may('borrowers.list_borrowers') ? this.patrons.byId(ctx, patronId) : null;
  }

  @ResolveField(() => [ClubAnswer], { description: 'The enrolment fields that are filled in.' })
  async answers(
    @Ctx() ctx: RequestContext,
    @Parent() { id, clubId }: ClubEnrolment,
  ): Promise<ClubAnswer[]> {
    const templateId = (await this.clubs.byId(ctx, clubId))?.templateId ?? 0;
    return this.stored.of(ctx, { kind: 'ENROLMENT', id, templateId });
  }
}
