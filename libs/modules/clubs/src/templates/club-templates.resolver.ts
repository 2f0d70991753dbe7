import { AuthorisedValues, ChoiceType, Libraries, Library } from '@carrel/admin';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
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
import { choicesFor } from '../answers/answers';
import { ClubFields } from './club-fields';
import { ClubTemplateInput } from './club-template-input';
import { ClubField, ClubTemplate } from './club-template.entity';
import { ClubTemplates, TEMPLATE_LIST } from './club-templates';

@ObjectType({ description: 'The answer of a mutation on a club template.' })
class ClubTemplatePayload extends Payload {
  @Field(() => ClubTemplate, { nullable: true, description: 'Null if refused.' })
  template!: ClubTemplate | null;
}

@Resolver(() => ClubTemplate)
export class ClubTemplatesResolver {
  constructor(
    private readonly templates: ClubTemplates,
    private readonly fields: ClubFields,
    private readonly lists: Lists,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => TEMPLATE_LIST.pageType, { description: 'The club templates.' })
  @Staff()
  clubTemplates(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TEMPLATE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ClubTemplate>> {
    return this.lists.page(ctx, TEMPLATE_LIST, args);
  }

  @Query(() => ClubTemplate, { nullable: true, description: 'One club template.' })
  @Staff()
  clubTemplate(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<ClubTemplate | null> {
    return this.templates.byId(ctx, id);
  }

  @Mutation(() => ClubTemplatePayload, { description: 'Adds a club template.' })
  @Requires('clubs.edit_templates')
  async clubTemplateCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ClubTemplateInput,
  ): Promise<ClubTemplatePayload> {
    return toPayload('template', await this.templates.create(ctx, input));
  }

  @Mutation(() => ClubTemplatePayload, {
    description:
      'Changes a template. Deleting a field that has answers is refused with WOULD_LOSE_ANSWERS.',
  })
  @Requires('clubs.edit_templates')
  async clubTemplateUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ClubTemplateInput,
    @Args('discardAnswers', {
      defaultValue: false,
      description: 'Deletes such a field with its answers.',
    })
    discardAnswers: boolean,
  ): Promise<ClubTemplatePayload> {
    return toPayload('template', await this.templates.update(ctx, id, input, discardAnswers));
  }

  @Mutation(() => Payload, { description: 'Deletes a template on which no club is based.' })
  @Requires('clubs.edit_templates')
  async clubTemplateDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.templates.delete(ctx, id));
  }

  @ResolveField(() => [ClubField], { description: 'What is filled in for each club.' })
  clubFields(@Ctx() ctx: RequestContext, @Parent() { id }: ClubTemplate): Promise<ClubField[]> {
    return this.fields.of(ctx, id, 'CLUB');
  }

  @ResolveField(() => [ClubField], { description: 'What is asked at each enrolment.' })
  enrolmentFields(
    @Ctx() ctx: RequestContext,
    @Parent() { id }: ClubTemplate,
  ): Promise<ClubField[]> {
    return this.fields.of(ctx, id, 'ENROLMENT');
  }

  @ResolveField(() => Library, {
    nullable: true,
    description: 'The library that it is limited to.',
  })
  library(
    @Ctx() ctx: RequestContext,
    @Parent() { libraryCode }: ClubTemplate,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => Int, { description: 'How many clubs are based on it.' })
  clubCount(@Ctx() ctx: RequestContext, @Parent() { id }: ClubTemplate): Promise<number> {
    return this.templates.clubCount(ctx, id);
  }
}

@Resolver(() => ClubField)
export class ClubFieldsResolver {
  constructor(private readonly values: AuthorisedValues) {}

  @ResolveField(() => [ChoiceType], {
    nullable: true,
    description: 'What may be answered. Null for free text.',
  })
  choices(@Ctx() ctx: RequestContext, @Parent() field: ClubField): Promise<ChoiceType[] | null> {
    return choicesFor(ctx, field, this.values);
  }
}
