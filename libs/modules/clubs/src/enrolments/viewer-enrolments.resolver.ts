import {
  Ctx,
  IdArg,
  type Page,
  pageOf,
  PagingArgs,
  Payload,
  RequestContext,
  SignedIn,
  toPayload,
  UserError,
} from '@carrel/core';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { ClubAnswer } from '../answers/answer';
import { Answers } from '../answers/answers';
import { Club } from '../clubs/club.entity';
import { Clubs } from '../clubs/clubs';
import { ClubFields } from '../templates/club-fields';
import { ClubField } from '../templates/club-template.entity';
import { ClubTemplates } from '../templates/club-templates';
import { ClubEnrolment } from './club-enrolment.entity';
import { EnrolmentLists } from './enrolment-lists';
import { Enrolments } from './enrolments';
import { AnswersArg, type Given } from './enrolments.resolver';

// Types of their own, since a club leads on to its template, its library and what staff filled in.

@ObjectType({ description: 'A club, as patrons see it.' })
class PublicClub extends PickType(Club, ['id', 'name', 'description', 'startsOn', 'endsOn']) {}

@ObjectType({ description: "The caller's own membership of a club." })
class ViewerClubEnrolment extends PickType(ClubEnrolment, ['id', 'enrolledAt', 'cancelledAt']) {}

@ObjectType({ description: 'A club that the caller is in, or that is open to them.' })
class ViewerClub {
  @Field(() => PublicClub, { description: 'The club.' })
  club!: PublicClub;

  @Field(() => ViewerClubEnrolment, {
    nullable: true,
    description: 'Null unless they are enrolled.',
  })
  enrolment!: ViewerClubEnrolment | null;

  @Field(() => [UserError], { description: "Why they can't enrol. Empty if they can, or have." })
  blocks!: UserError[];
}

const ViewerClubPage = pageOf('ViewerClubPage', ViewerClub);

@ObjectType({ description: "The answer of a mutation on the caller's enrolment." })
class ViewerClubEnrolmentPayload extends Payload {
  @Field(() => ViewerClubEnrolment, { nullable: true, description: 'Null if refused.' })
  enrolment!: ViewerClubEnrolment | null;
}

@Resolver(() => PublicClub)
export class PublicClubResolver {
  constructor(
    private readonly fields: ClubFields,
    private readonly templates: ClubTemplates,
  ) {}

  @ResolveField(() => [ClubField], { description: 'What is asked at each enrolment.' })
  enrolmentFields(
    @Ctx() ctx: RequestContext,
    @Parent() { templateId }: Club,
  ): Promise<ClubField[]> {
    return this.fields.of(ctx, templateId, 'ENROLMENT');
  }

  @ResolveField(() => Boolean, { description: 'Whether patrons may join and leave by themselves.' })
  async allowsPublicEnrolment(
    @Ctx() ctx: RequestContext,
    @Parent() { templateId }: Club,
  ): Promise<boolean> {
    return (await this.templates.byId(ctx, templateId))?.allowsPublicEnrolment ?? false;
  }
}

/** What a signed-in patron does for themselves. */
@Resolver(() => ViewerClubEnrolment)
export class ViewerEnrolmentsResolver {
  constructor(
    private readonly enrolments: Enrolments,
    private readonly lists: EnrolmentLists,
    private readonly clubs: Clubs,
    private readonly stored: Answers,
  ) {}

  @Query(() => ViewerClubPage, {
    description:
      'The clubs that the caller is in, and those in which they may enrol themselves, by name.',
  })
  @SignedIn()
  viewerClubs(@Ctx() ctx: RequestContext, @Args() args: PagingArgs): Promise<Page<ViewerClub>> {
    return this.lists.ofPatron(ctx, 'patron', ctx.actor?.id ?? 0, args);
  }

  @Mutation(() => ViewerClubEnrolmentPayload, {
    description: 'Enrols the caller in a club with public enrolment.',
  })
  @SignedIn()
  async viewerClubEnrolmentCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('clubId') clubId: number,
    @AnswersArg() answers: Given,
  ): Promise<ViewerClubEnrolmentPayload> {
    return toPayload(
      'enrolment',
      await this.enrolments.enrol(ctx, 'patron', clubId, ctx.actor?.id ?? 0, answers ?? []),
    );
  }

  @Mutation(() => ViewerClubEnrolmentPayload, {
    description: "Changes the caller's answers, in a club with public enrolment.",
  })
  @SignedIn()
  async viewerClubEnrolmentUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @AnswersArg() answers: Given,
  ): Promise<ViewerClubEnrolmentPayload> {
    return toPayload('enrolment', await this.enrolments.modify(ctx, 'patron', id, answers ?? []));
  }

  @Mutation(() => ViewerClubEnrolmentPayload, {
    description: "Cancels the caller's enrolment in a club with public enrolment.",
  })
  @SignedIn()
  async viewerClubEnrolmentCancel(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<ViewerClubEnrolmentPayload> {
    return toPayload('enrolment', await this.enrolments.cancel(ctx, 'patron', id));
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
