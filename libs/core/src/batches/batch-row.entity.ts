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

  @Column('int', { nullable: true })
  @Field(() => ID, {
    nullable: true,
    description: "The id of the batch's `subjectType`, if it exists.",
  })
  subjectId!: number | null;

  @Column()
  @Field({ description: 'What a person knows the subject by.' })
  label!: string;

  @Column('text')
  @Field({ description: 'Why it has this outcome.' })
  reason!: string;

  @Column('simple-json', { nullable: true })
  problems!: Problem[] | null;

  @Column('simple-json', { nullable: true })
  changes!: Changes | null;
}
