import { Flag, OptionalDecimal, OptionalText } from '@carrel/core';
import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum LoanUnit {
  DAYS = 'DAYS',
  HOURS = 'HOURS',
}
registerEnumType(LoanUnit, {
  name: 'LoanUnit',
  description: "What a rule's lengths are counted in.",
});

@Entity('circulation_rule')
@ObjectType({
  description:
    'The terms of a loan. The one rule that fits best applies whole: a library counts for more than a category, and that for more than an item type.',
})
export class CirculationRule {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the rule.' })
  id!: number;

  @OptionalText('The lending library. Null for all.', 10)
  libraryCode!: string | null;

  @OptionalText("The patron's category. Null for all.", 10)
  categoryCode!: string | null;

  @OptionalText("The item's type. Null for all.", 10)
  itemTypeCode!: string | null;

  @Column()
  @Field(() => Int, { description: 'How long a loan runs.' })
  loanLength!: number;

  @Column('varchar', { default: LoanUnit.DAYS })
  @Field(() => LoanUnit, { description: 'The unit of every length in the rule.' })
  unit!: LoanUnit;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description: 'How many loans a patron may have under this rule. Null for any number.',
  })
  maxLoans!: number | null;

  @Column({ default: 0 })
  @Field(() => Int, { description: 'How often a loan may be renewed.' })
  renewalsAllowed!: number;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description: "How much a renewal adds. Null for the loan's length.",
  })
  renewalLength!: number | null;

  @Flag(
    'Whether day loans are renewed by themselves, in the night before the day on which they are due.',
  )
  renewsAutomatically!: boolean;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description: 'How many holds a patron may have under this rule. Null for any number.',
  })
  maxHolds!: number | null;

  @OptionalDecimal('What each interval of lateness costs. Null for no fine.')
  fine!: string | null;

  @Column({ default: 1 })
  @Field(() => Int, { description: 'The length of an interval.' })
  fineInterval!: number;

  @Flag('Whether an interval is charged when it begins, rather than when it ends.')
  chargesAtStart!: boolean;

  @Column({ default: 0 })
  @Field(() => Int, { description: 'How late a loan may be without any fine.' })
  graceLength!: number;

  @OptionalDecimal('The most that one due date can cost. Null or 0 for no cap.')
  fineCap!: string | null;
}
