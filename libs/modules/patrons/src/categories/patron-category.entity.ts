import { DateScalar, type LocalDate } from '@carrel/core';
import { Field, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { HISTORY_PRIVACIES } from '../records/patron-choices';

export enum CategoryType {
  ADULT = 'ADULT',
  CHILD = 'CHILD',
  STAFF = 'STAFF',
  ORGANISATION = 'ORGANISATION',
  PROFESSIONAL = 'PROFESSIONAL',
  STATISTICAL = 'STATISTICAL',
}
registerEnumType(CategoryType, {
  name: 'PatronCategoryType',
  description: 'The broad kind of a category.',
});

@Entity('patron_category')
@ObjectType({ description: 'A group of patrons with the same terms of membership.' })
export class PatronCategory {
  @PrimaryColumn({ length: 10 })
  @Field({ description: 'The short name that files and reports use, such as ST.' })
  code!: string;

  @Column({ length: 255 })
  @Field({ description: 'The name that staff see.' })
  name!: string;

  @Column('varchar', { default: CategoryType.ADULT })
  @Field(() => CategoryType, { description: 'Its broad kind.' })
  type!: CategoryType;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description: 'How long a membership runs. Null if it ends on a fixed day.',
  })
  enrolmentMonths!: number | null;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, {
    nullable: true,
    description: 'The fixed day on which every membership ends.',
  })
  enrolmentUntil!: LocalDate | null;

  @Column('varchar', { default: 'DEFAULT' })
  @Field(() => HISTORY_PRIVACIES.graphqlEnum, { description: "A new patron's history setting." })
  defaultHistoryPrivacy!: string;

  @Column('boolean', { default: true })
  @Field({ description: 'Whether the overdue triggers apply to its patrons.' })
  getsOverdueNotices!: boolean;
}
