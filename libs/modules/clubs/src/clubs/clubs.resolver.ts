import { Libraries, Library } from '@carrel/admin';
import {
  Clock,
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  Staff,
  toEmptyPayload,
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
import { ClubAnswer } from '../answers/answer';
import { isOpen } from '../enrolments/enrolment-rules';
import { ClubTemplate } from '../templates/club-template.entity';
import { ClubTemplates } from '../templates/club-templates';
import { Club, ClubInput } from './club.entity';
import { CLUB_LIST, Clubs } from './clubs';

@ObjectType({ description: 'The answer of a mutation on a club.' })
class ClubPayload extends Payload {
  @Field(() => Club, { nullable: true, description: 'Null if refused.' })
  club!: Club | null;
}

@Resolver(() => Club)
export class ClubsResolver {
  constructor(
    private readonly service: Clubs,
    private readonly templates: ClubTemplates,
    private readonly libraries: Libraries,
    private readonly clock: Clock,
  ) {}

  @Query(() => CLUB_LIST.pageType, { description: 'The clubs.' })
  @Staff()
  clubs(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => CLUB_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Club>> {
    return this.service.page(ctx, args);
  }

  @Query(() => Club, { nullable: true, description: 'One club.' })
  @Staff()
  club(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Club | null> {
    return this.service.byId(ctx, id);
  }

  @Mutation(() => ClubPayload, { description: 'Adds a club.' })
  @Requires('clubs.edit_clubs')
  async clubCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('templateId', 'The template that it is based on, for good.') templateId: number,
    @InputArg() input: ClubInput,
  ): Promise<ClubPayload> {
    return toPayload('club', await this.service.create(ctx, templateId, input));
  }

  @Mutation(() => ClubPayload, {
    description: 'Changes a club. Whoever is enrolled stays enrolled.',
  })
  @Requires('clubs.edit_clubs')
  async clubUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ClubInput,
  ): Promise<ClubPayload> {
    return toPayload('club', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, {
    description: 'Deletes a club. One that has enrolments is refused with WOULD_LOSE_ANSWERS.',
  })
  @Requires('clubs.edit_clubs')
  async clubDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('discardEnrolments', {
      defaultValue: false,
      description: 'Deletes it with its enrolments and their answers.',
    })
    discardEnrolments: boolean,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id, discardEnrolments));
  }

  @ResolveField(() => ClubTemplate, { description: 'What it is based on.' })
  template(
    @Ctx() ctx: RequestContext,
    @Parent() { templateId }: Club,
  ): Promise<ClubTemplate | null> {
    return this.templates.byId(ctx, templateId);
  }

  @ResolveField(() => Library, {
    nullable: true,
    description: 'The library that it is limited to.',
  })
  library(@Ctx() ctx: RequestContext, @Parent() { libraryCode }: Club): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => Boolean, { description: 'Whether today is within its dates for enrolling.' })
  async isOpen(@Ctx() ctx: RequestContext, @Parent() club: Club): Promise<boolean> {
    return isOpen(club, await this.clock.today(ctx));
  }

  @ResolveField(() => [ClubAnswer], { description: 'The club fields that are filled in.' })
  answers(@Ctx() ctx: RequestContext, @Parent() club: Club): Promise<ClubAnswer[]> {
    return this.service.answersOf(ctx, club);
  }

  @ResolveField(() => Int, { description: 'How many patrons are enrolled now.' })
  memberCount(@Ctx() ctx: RequestContext, @Parent() { id }: Club): Promise<number> {
    return this.service.memberCount(ctx, id);
  }
}
