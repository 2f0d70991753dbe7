import { DEFAULT_LEADER, type MarcRecord } from '@carrel/marc';
import { Field, InputType, ObjectType } from '@nestjs/graphql';

@ObjectType('MarcSubfield', { description: 'One part of a data field.' })
@InputType('MarcSubfieldInput', { description: 'One part of a data field.' })
class SubfieldType {
  @Field({ description: 'One letter or digit.' })
  code!: string;

  @Field({ description: 'Its text.' })
  value!: string;
}

const FIELD =
  'A control field, which has a value, or a data field, which has indicators and subfields.';

@ObjectType('MarcField', { description: FIELD })
@InputType('MarcFieldInput', { description: FIELD })
class FieldType {
  @Field({ description: 'Three digits or letters, such as 245.' })
  tag!: string;

  @Field(() => String, { nullable: true, description: "A control field's text." })
  value?: string | null;

  @Field(() => String, { nullable: true, description: 'The first indicator. A space is a blank.' })
  ind1?: string | null;

  @Field(() => String, { nullable: true, description: 'The second indicator. A space is a blank.' })
  ind2?: string | null;

  @Field(() => [SubfieldType], { nullable: true, description: "A data field's parts, in order." })
  subfields?: SubfieldType[] | null;
}

@ObjectType('Marc', { description: 'A whole MARC 21 record, without its items.' })
export class MarcType {
  @Field({ description: 'The 24 characters that say what kind of record it is.' })
  leader!: string;

  @Field(() => [FieldType], { description: 'The fields, in order.' })
  fields!: FieldType[];
}

@InputType({
  description: 'A whole MARC 21 record. It needs a title in 245, and has no items in 952.',
})
export class RecordInput {
  @Field(() => String, { nullable: true, description: "24 characters. A book's, if left out." })
  leader?: string | null;

  @Field(() => [FieldType], { description: 'The fields, in order.' })
  fields!: FieldType[];
}

export function marcOf({ leader, fields }: RecordInput): MarcRecord {
  return {
    leader: leader ?? DEFAULT_LEADER,
    fields: fields.map(({ tag, value, ind1, ind2, subfields }) =>
      subfields
        ? { tag, ind1: ind1 || ' ', ind2: ind2 || ' ', subfields }
        : { tag, value: value ?? '' },
    ),
  };
}
