import { DateScalar, type LocalDate, OptionalText } from '@carrel/core';
import { applyDecorators } from '@nestjs/common';
import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { ClosureKind, type ClosureRule } from '../days/closure-rule';

registerEnumType(ClosureKind, {
  name: 'ClosureKind',
  description: 'How a closure says which days it is about.',
  valuesMap: {
    DATES: { description: '`startsOn` to `endsOn`, once.' },
    WEEKLY: { description: 'Every `weekday`.' },
    YEARLY: { description: 'The month and day of `startsOn` to those of `endsOn`, every year.' },
    NTH_WEEKDAY: { description: 'The `nth` `weekday` of `month`, every year.' },
    EASTER: { description: '`daysAfterEaster`, every year.' },
    OPEN: { description: 'An exception: open from `startsOn` to `endsOn`, whatever repeats.' },
  },
});

const OptionalDay = (description: string): PropertyDecorator =>
  applyDecorators(
    Column('date', { nullable: true }),
    Field(() => DateScalar, { nullable: true, description }),
  );

const OptionalNumber = (description: string): PropertyDecorator =>
  applyDecorators(
    Column('int', { nullable: true }),
    Field(() => Int, { nullable: true, description }),
  );

@Entity('closure')
@ObjectType({ description: 'Days on which a library is closed, or an exception to those.' })
export class Closure implements ClosureRule {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the closure.' })
  id!: number;

  @OptionalText('The library. Null for all, also those added later.', 10)
  libraryCode!: string | null;

  @Column('varchar')
  @Field(() => ClosureKind, {
    description: 'Which of the other fields say its days. The rest are null.',
  })
  kind!: ClosureKind;

  @Column({ length: 255 })
  @Field({ description: 'The holiday or the reason. The public feed shows it.' })
  title!: string;

  @OptionalText('A note for staff.', 2000)
  description!: string | null;

  @OptionalDay('The first day.')
  startsOn!: LocalDate | null;

  @OptionalDay('The last day. The first, unless given.')
  endsOn!: LocalDate | null;

  @OptionalNumber('From 0 for Sunday to 6 for Saturday.')
  weekday!: number | null;

  @OptionalNumber('From 1 for January.')
  month!: number | null;

  @OptionalNumber('From 1 to 5, or -1 for the last.')
  nth!: number | null;

  @OptionalNumber('Days after Western Easter Sunday. Good Friday is -2.')
  daysAfterEaster!: number | null;

  @OptionalDay('The day from which a repeating closure holds. Null for always.')
  notBefore!: LocalDate | null;
}

export type ClosureValues = Omit<Closure, 'id'>;
