import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Changes } from '../audit/changes';
import { Outcome, Problem } from './batch-kind';

@Entity('batch_row')
@ObjectType({ description: 'One row of a batch, with its outcome and the reason for it.' })
export class BatchRow {
  @PrimaryColumn()
  batchId!: number;

  @PrimaryColumn()
  @Field(() => Int, { description: 'Its place in the batch, from 1.' })
  position!: number;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: 'The line of the file on which it starts.' })
  line!: number | null;

  @Column('varchar')
  @Field(() => Outcome, { description: 'A forecast until the batch is applied.' })
  outcome!: Outcome;

  /** What the row would do if it were ticked again. */
  @Column('varchar', { nullable: true })
  untickedOutcome!: Outcome | null;

  @Column('varchar', { nullable: true })
  subjectType!: string | null;

  @Column('int', { nullable: true })
  @Field(() => ID, {
    nullable: true,
    description:
      "Its subject's id, which may have been deleted since. Null for one not yet created.",
  })
  subjectId!: number | null;

  @Column()
  @Field({ description: 'What a person knows the subject by.' })
  label!: string;

  @Column('text')
  reason!: string;

  @Column('simple-json', { nullable: true })
  problems!: Problem[] | null;

  @Column('simple-json', { nullable: true })
  changes!: Changes | null;
}
