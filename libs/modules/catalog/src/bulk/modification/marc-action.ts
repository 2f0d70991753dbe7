import { Field, InputType, registerEnumType } from '@nestjs/graphql';

export enum MarcActionKind {
  ADD_FIELD = 'ADD_FIELD',
  SET_SUBFIELD = 'SET_SUBFIELD',
  REPLACE_TEXT = 'REPLACE_TEXT',
  DELETE_SUBFIELD = 'DELETE_SUBFIELD',
  DELETE_FIELD = 'DELETE_FIELD',
}
registerEnumType(MarcActionKind, {
  name: 'MarcActionKind',
  description: 'What is done to the fields with one tag.',
  valuesMap: {
    ADD_FIELD: { description: 'Adds a field with one subfield, unless the record has its like.' },
    SET_SUBFIELD: {
      description:
        'Gives the first such subfield of each field the value. What is missing is added.',
    },
    REPLACE_TEXT: { description: 'Replaces `text` wherever it stands in the subfield.' },
    DELETE_SUBFIELD: { description: 'Deletes the subfield, and a field that is left empty.' },
    DELETE_FIELD: { description: 'Deletes the fields.' },
  },
});

@InputType('MarcActionInput', { description: 'One change to a MARC record.' })
export class MarcAction {
  @Field(() => MarcActionKind, { description: 'What is done.' })
  kind!: MarcActionKind;

  @Field({ description: 'Such as 650. A control field can only be deleted.' })
  tag!: string;

  @Field(() => String, {
    nullable: true,
    description: "The subfield's code. All but `DELETE_FIELD` need it.",
  })
  code?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Two characters, for a field that is added. A space, _ or # is a blank.',
  })
  indicators?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'What is replaced. With it, a deletion takes only what holds it. It is matched exactly.',
  })
  text?: string | null;

  @Field(() => String, { nullable: true, description: 'What is added, set or put in its place.' })
  value?: string | null;
}
