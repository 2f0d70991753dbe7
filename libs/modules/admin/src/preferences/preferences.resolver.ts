import {
  type Choice,
  Ctx,
  Payload,
  type Preference,
  PreferenceKind,
  Preferences,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  registerEnumType,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { PreferenceEditor } from './preference-editor';

registerEnumType(PreferenceKind, {
  name: 'PreferenceKind',
  description: "How a preference's value is written.",
  valuesMap: {
    SWITCH: { description: '"1" for on, "0" for off.' },
    NOTE: { description: 'Text of several lines.' },
    CHOICE: { description: 'One of the choices.' },
    CHOICES: { description: 'Any of the choices, joined by "|".' },
  },
});

@ObjectType('Choice', { description: 'A value that may be chosen.' })
export class ChoiceType implements Choice {
  @Field({ description: 'What to send.' })
  value!: string;

  @Field({ description: 'What to show.' })
  label!: string;
}

@ObjectType('Preference', { description: 'A setting of the whole library.' })
class PreferenceType {
  @Field({ description: "Its name, which is Koha's where Koha has the same preference." })
  name!: string;

  @Field({ description: 'The heading under which it is listed.' })
  group!: string;

  @Field({ description: 'What it does.' })
  description!: string;

  @Field(() => PreferenceKind, { description: 'How its value is written.' })
  kind!: PreferenceKind;
}

@ObjectType({ description: 'The answer of a mutation on a preference.' })
class PreferencePayload extends Payload {
  @Field(() => PreferenceType, { nullable: true, description: 'Null if refused.' })
  preference!: Preference | null;
}

@Resolver(() => PreferenceType)
export class PreferencesResolver {
  constructor(
    private readonly store: Preferences,
    private readonly editor: PreferenceEditor,
  ) {}

  @Query(() => [PreferenceType], { description: 'Every preference.' })
  @Requires('parameters.manage_sysprefs')
  preferences(): Preference[] {
    return this.store.definitions;
  }

  @Mutation(() => PreferencePayload, { description: 'Changes a preference.' })
  @Requires('parameters.manage_sysprefs')
  async preferenceSet(
    @Ctx() ctx: RequestContext,
    @Args('name', { description: 'Which one.' }) name: string,
    @Args('value', { description: 'Written as its kind says.' }) value: string,
  ): Promise<PreferencePayload> {
    return toPayload('preference', await this.editor.set(ctx, name, value));
  }

  @ResolveField(() => String, { description: 'Its present value.' })
  value(@Ctx() ctx: RequestContext, @Parent() preference: Preference): Promise<string> {
    return this.store.text(ctx, preference);
  }

  @ResolveField(() => String, { description: 'Its value in a new library.' })
  defaultValue(@Parent() preference: Preference): string {
    return preference.defaultText;
  }

  @ResolveField(() => [ChoiceType], { description: 'Empty unless its kind is CHOICE or CHOICES.' })
  choices(@Parent() preference: Preference): Choice[] {
    return preference.choices?.() ?? [];
  }
}
