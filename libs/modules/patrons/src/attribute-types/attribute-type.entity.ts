import { Flag, OptionalText } from '@carrel/core';
import { Field, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('patron_attribute_type')
@ObjectType('PatronAttributeType', {
  description: "A field of the library's own on patron records.",
})
export class AttributeType {
  @PrimaryColumn({ length: 64 })
  @Field({ description: 'The short name that files and reports use, such as INSTID.' })
  code!: string;

  @Column({ length: 255 })
  @Field({ description: 'The name that staff see.' })
  name!: string;

  @Flag('Whether a patron may have several values.')
  isRepeatable!: boolean;

  @Flag('Whether no two patrons may share a value. An import can match on such a type.')
  isUnique!: boolean;

  @Flag('Whether every new patron needs a value.')
  isMandatory!: boolean;

  @Flag('Whether patron search finds a patron by a whole value.')
  isSearchable!: boolean;

  @OptionalText('The category of authorised values that it takes. Null for free text.', 32)
  authorisedValueCategoryCode!: string | null;
}
