import { DecimalScalar } from '@carrel/core';
import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum ProblemOutcome {
  REPAIRED = 'REPAIRED',
  KEPT = 'KEPT',
  LEFT_OUT = 'LEFT_OUT',
  WILL_NOT_RUN = 'WILL_NOT_RUN',
}
registerEnumType(ProblemOutcome, {
  name: 'KohaMoveOutcome',
  description: 'What became of a row of Koha that needs a look.',
  valuesMap: {
    REPAIRED: { description: 'It was brought, with a change.' },
    KEPT: { description: 'It was brought as it is, and Carrel may treat it differently.' },
    LEFT_OUT: { description: 'It was not brought.' },
    WILL_NOT_RUN: { description: 'A notice, trigger, report or CSV profile that needs editing.' },
  },
});

@Entity('koha_move_problem')
@ObjectType({ description: 'A row of Koha that was repaired or left out, or that needs a look.' })
export class KohaMoveProblem {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the problem.' })
  id!: number;

  @Column('varchar')
  @Field(() => ProblemOutcome, { description: 'What became of the row.' })
  outcome!: ProblemOutcome;

  @Column({ name: 'koha_table' })
  @Field({ description: "Koha's table." })
  table!: string;

  @Column({ name: 'koha_row' })
  @Field({ description: "The row's number or code in Koha." })
  row!: string;

  @Column('varchar', { name: 'koha_column', nullable: true })
  @Field(() => String, { nullable: true, description: "Koha's column, if one is at fault." })
  column!: string | null;

  @Column('text')
  @Field({ description: 'What is wrong, and what was done.' })
  message!: string;
}

export type Problem = Omit<KohaMoveProblem, 'id'>;

@ObjectType('KohaMoveCount', { description: 'How many rows of one kind each system has.' })
export class Count {
  @Field({ description: 'A name for programs, such as `pastCheckouts`.' })
  kind!: string;

  @Field({ description: 'The same, for a person.' })
  label!: string;

  @Field(() => Int, { description: 'In Koha.' })
  koha!: number;

  @Field(() => Int, { description: 'In Carrel, as counted after the move.' })
  carrel!: number;
}

@ObjectType('KohaMoveBalance', { description: 'What is outstanding on all accounts together.' })
export class Balance {
  @Field(() => DecimalScalar, { description: 'In Koha.' })
  koha!: string;

  @Field(() => DecimalScalar, { description: 'In Carrel, as added up after the move.' })
  carrel!: string;
}

@ObjectType('KohaMoveTable', { description: 'A table of Koha that has rows and was not brought.' })
export class TableLeft {
  @Field({ description: 'Its name.' })
  table!: string;

  @Field(() => Int, { description: 'How many rows it has.' })
  rows!: number;
}

@ObjectType('KohaMoveSummary', { description: "A move's closing report, without its problems." })
export class MoveSummary {
  @Field(() => String, { nullable: true, description: 'The version that Koha gives itself.' })
  kohaVersion!: string | null;

  @Field({ description: "The zone in which Koha's times were read." })
  timeZone!: string;

  @Field(() => [Count], { description: "Koha's counts beside Carrel's." })
  counts!: Count[];

  @Field({ description: "Koha's total balance beside Carrel's." })
  balance!: Balance;

  @Field(() => [TableLeft], { description: 'The tables with data that were not brought.' })
  notBrought!: TableLeft[];

  @Field(() => [String], { description: 'What else the library should know.' })
  notes!: string[];
}

export interface MoveReport extends MoveSummary {
  problems: Problem[];
}
