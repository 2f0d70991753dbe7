import { ChoiceType } from '@carrel/admin';
import { Payload } from '@carrel/core';
import { ReportResult } from '@carrel/reports';
import { Field, InputType, ObjectType, registerEnumType } from '@nestjs/graphql';
import { FieldKind, type PluginField, type Values } from './plugin-fields';

registerEnumType(FieldKind, {
  name: 'PluginFieldKind',
  description: "What a plugin's field holds.",
});

@ObjectType('PluginField', {
  description: 'A setting of a plugin, or something that it asks before a run.',
})
export class PluginFieldType {
  @Field({ description: 'Its key.' })
  name!: string;

  @Field({ description: 'What staff call it.' })
  label!: string;

  @Field(() => FieldKind, { description: 'What it holds.' })
  kind!: FieldKind;

  @Field(() => String, { nullable: true, description: 'Help for filling it in.' })
  hint!: string | null;

  @Field({ description: 'Whether it must be filled in.' })
  isRequired!: boolean;

  @Field(() => [ChoiceType], { description: 'The values of a CHOICE.' })
  choices!: ChoiceType[];

  @Field(() => String, {
    nullable: true,
    description: 'Its value as text. Always null for a SECRET.',
  })
  value!: string | null;

  @Field({ description: 'Whether it has a value.' })
  isSet!: boolean;
}

export function describeFields(fields: PluginField[], values: Values): PluginFieldType[] {
  return fields.map((field) => ({
    ...field,
    choices: Object.entries(field.choices).map(([value, label]) => ({ value, label })),
    value:
      field.kind === FieldKind.SECRET || values[field.name] === null
        ? null
        : String(values[field.name]),
    isSet: values[field.name] !== null,
  }));
}

@ObjectType('Plugin', { description: 'A tool that a package on the server adds.' })
export class PluginType {
  @Field({ description: 'The name of its folder.' })
  name!: string;

  @Field({ description: 'What staff call it.' })
  title!: string;

  @Field({ description: 'What it does.' })
  description!: string;

  @Field({ description: 'Whether it can be run.' })
  isEnabled!: boolean;

  @Field(() => String, { nullable: true, description: "Why it can't be loaded. Null if it can." })
  problem!: string | null;
}

@InputType({ description: "A value for one of a plugin's fields." })
export class PluginValueInput {
  @Field({ description: "The field's key." })
  name!: string;

  @Field(() => String, {
    nullable: true,
    description: 'As text: "true", "12.5", "2027-03-01". Null clears it.',
  })
  value?: string | null;
}

@ObjectType({ description: 'The answer of a mutation on a plugin.' })
export class PluginPayload extends Payload {
  @Field(() => PluginType, { nullable: true, description: 'Null if refused.' })
  plugin!: PluginType | null;
}

@ObjectType({ description: 'What a run of a plugin gave.' })
class PluginOutcome {
  @Field(() => String, { nullable: true, description: 'What it said.' })
  message!: string | null;

  @Field(() => ReportResult, {
    nullable: true,
    description: 'Its rows, if it gave any. They are kept for a day.',
  })
  result!: ReportResult | null;
}

@ObjectType({ description: 'The answer of running a plugin.' })
export class PluginRunPayload extends Payload {
  @Field(() => PluginOutcome, { nullable: true, description: 'Null if it was refused or failed.' })
  outcome!: PluginOutcome | null;
}
