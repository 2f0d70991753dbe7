import { DateScalar, type LocalDate, OptionalText } from '@carrel/core';
import { Field, ID, InputType, ObjectType, PartialType, PickType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { ClubAnswerInput } from '../answers/answer';
import { MAX_TEXT_LENGTH } from '../templates/club-template.entity';

@Entity('club')
@ObjectType({
  description: 'A book club, a reading programme or the like, in which patrons enrol.',
})
export class Club {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the club.' })
  id!: number;

  @Column()
  templateId!: number;

  @Column({ length: 255 })
  @Field({ description: 'Its name.' })
  name!: string;

  @OptionalText('What it does.', MAX_TEXT_LENGTH)
  description!: string | null;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The first day for enrolling.' })
  startsOn!: LocalDate | null;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The last day for enrolling.' })
  endsOn!: LocalDate | null;

  @OptionalText('Only patrons of this library may enrol. Null for any.', 10)
  libraryCode!: string | null;
}

@InputType({ description: "A club's values. A new one needs a name." })
export class ClubInput extends PickType(PartialType(Club, InputType), [
  'name',
  'description',
  'startsOn',
  'endsOn',
  'libraryCode',
]) {
  @Field(() => [ClubAnswerInput], {
    nullable: true,
    description: "To its template's club fields. A field that is not named keeps its answer.",
  })
  answers?: ClubAnswerInput[] | null;
}
