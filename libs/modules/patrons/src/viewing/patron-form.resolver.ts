import { ChoiceType } from '@carrel/admin';
import { Ctx, PermissionCatalogue, RequestContext, Staff } from '@carrel/core';
import { Field, Int, ObjectType, Query, registerEnumType, Resolver } from '@nestjs/graphql';
import { FieldKind, PATRON_FIELDS } from '../records/patron-fields';
import { choicesOf } from '../rules/field-choices';
import { PatronPolicies } from '../rules/patron-policy';

registerEnumType(FieldKind, { name: 'PatronFieldKind', description: 'What a patron field holds.' });

@ObjectType({ description: "One of a patron's plain fields, for a form to be built from." })
class PatronField {
  @Field({ description: 'Its name in `Patron` and `PatronInput`.' })
  name!: string;

  @Field({ description: 'Its name on screen.' })
  label!: string;

  @Field({ description: 'The heading under which it stands.' })
  group!: string;

  @Field(() => FieldKind, { description: 'What it holds.' })
  kind!: FieldKind;

  @Field(() => Int, { nullable: true, description: 'The most characters that it takes.' })
  maxLength?: number;

  @Field({ description: 'Whether a patron must have it, as the library is set up now.' })
  isRequired!: boolean;

  @Field(() => [ChoiceType], { description: 'The values of a CHOICE, LIBRARY or CATEGORY field.' })
  choices!: ChoiceType[];
}

@ObjectType('Permission', { description: 'Something that staff may be allowed to do.' })
class PermissionType {
  @Field({ description: 'Koha\'s name for it. "tools" holds every name that begins "tools.".' })
  name!: string;

  @Field({ description: 'What it allows.' })
  description!: string;
}

@Resolver()
export class PatronFormResolver {
  constructor(
    private readonly policies: PatronPolicies,
    private readonly catalogue: PermissionCatalogue,
  ) {}

  @Query(() => [PatronField], { description: "A patron's plain fields, in the order of the form." })
  @Staff()
  async patronFields(@Ctx() ctx: RequestContext): Promise<PatronField[]> {
    const policy = await this.policies.current(ctx);
    return PATRON_FIELDS.map((field) => ({
      ...field,
      isRequired: policy.requiredFields.has(field.name),
      choices: choicesOf(field, policy),
    }));
  }

  @Query(() => [PermissionType], { description: 'Every permission.' })
  @Staff()
  permissions(): Promise<PermissionType[]> {
    return this.catalogue.all();
  }
}
