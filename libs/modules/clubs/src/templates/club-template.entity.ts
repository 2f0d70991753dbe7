import { Flag, OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export const MAX_TEXT_LENGTH = 2000;

@Entity('club_template')
@ObjectType({
  description: 'What clubs of one sort have in common: their fields, and who may enrol.',
})
export class ClubTemplate {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the template.' })
  id!: number;

  @Column({ length: 255 })
  @Field({ description: 'Its name.' })
  name!: string;

  @OptionalText('What it is for.', MAX_TEXT_LENGTH)
  description!: string | null;

  @Flag('Whether patrons may enrol themselves.')
  allowsPublicEnrolment!: boolean;

  @Flag('Whether only patrons with an e-mail address may enrol.')
  requiresEmail!: boolean;

  @OptionalText('Only staff at this library make clubs from it. Null for any.', 10)
  libraryCode!: string | null;
}

export type FieldKind = 'CLUB' | 'ENROLMENT';

@Entity('club_field')
@ObjectType({ description: 'A question that is answered for each club, or for each enrolment.' })
export class ClubField {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the field.' })
  id!: number;

  @Column()
  templateId!: number;

  @Column('varchar')
  kind!: FieldKind;

  @Column()
  position!: number;

  @Column({ length: 255 })
  @Field({ description: 'Its label.' })
  name!: string;

  @OptionalText('Help for whoever fills it in.', MAX_TEXT_LENGTH)
  description!: string | null;

  @OptionalText('The category that its answers are chosen from. Null for free text.', 32)
  authorisedValueCategoryCode!: string | null;
}
