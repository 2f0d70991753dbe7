import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum ProblemReportState {
  NEW = 'NEW',
  VIEWED = 'VIEWED',
  CLOSED = 'CLOSED',
}
registerEnumType(ProblemReportState, {
  name: 'ProblemReportState',
  description: 'How far staff have got with a report.',
});

@Entity('problem_report')
@ObjectType({ description: 'A problem with the public catalogue, as a patron reported it.' })
export class ProblemReport {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the report.' })
  id!: number;

  @Column()
  patronId!: number;

  /** The patron's home library, to which it was sent. */
  @Column('varchar', { nullable: true })
  libraryCode!: string | null;

  @Column()
  @Field({ description: 'The problem in a few words.' })
  subject!: string;

  @Column('text')
  @Field({ description: 'Plain text.' })
  message!: string;

  @Column('varchar', { nullable: true })
  @Field(() => String, {
    nullable: true,
    description: 'The path on this site at which they met it.',
  })
  page!: string | null;

  @Column('varchar')
  @Field(() => ProblemReportState, { description: 'How far staff have got with it.' })
  state!: ProblemReportState;

  @Column('datetime')
  @Field({ description: 'When it was sent.' })
  reportedAt!: Date;
}
