import { Field, ID, InputType, ObjectType } from '@nestjs/graphql';
import { ClubField } from '../templates/club-template.entity';

@ObjectType({ description: 'What a club or an enrolment holds in one field.' })
export class ClubAnswer {
  @Field(() => ClubField, { description: 'The field.' })
  field!: ClubField;

  @Field({ description: 'The text, or the code of an authorised value.' })
  value!: string;

  @Field({ description: "What to show: the authorised value's label, or else the value." })
  label!: string;
}

@InputType({
  description: "One field's answer. Its errors have the path `answers`, then the field's id.",
})
export class ClubAnswerInput {
  @Field(() => ID, { description: 'The field.' })
  fieldId!: string;

  @Field(() => String, { nullable: true, description: 'Null clears it.' })
  value?: string | null;
}
