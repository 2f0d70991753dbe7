import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum RunOutcome {
  RUNNING = 'RUNNING',
  DONE = 'DONE',
  SKIPPED = 'SKIPPED',
  HELD = 'HELD',
  FAILED = 'FAILED',
}
registerEnumType(RunOutcome, {
  name: 'TaskRunOutcome',
  description: 'How a run of a task went.',
  valuesMap: {
    SKIPPED: { description: 'There was nothing to do.' },
    HELD: { description: 'Its import was left as a preview, for a person to decide.' },
  },
});

@Entity('task_run')
@ObjectType({ description: 'One run of a scheduled task.' })
export class TaskRun {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the run.' })
  id!: number;

  @Column()
  taskId!: number;

  @Column()
  @Field({ description: 'Whether someone started it, rather than the clock.' })
  isByHand!: boolean;

  @Column('varchar')
  @Field(() => RunOutcome, { description: 'How it went.' })
  outcome!: RunOutcome;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'What it did, or why not.' })
  detail!: string | null;

  @Column('int', { nullable: true })
  @Field(() => ID, {
    nullable: true,
    description: "The report's result, which is kept for a week.",
  })
  resultId!: number | null;

  @Column('int', { nullable: true })
  batchId!: number | null;

  /** A digest of the imported file and of the settings that it was read with. */
  @Column('varchar', { nullable: true })
  fingerprint!: string | null;

  @Column('datetime')
  @Field({ description: 'When it started.' })
  startedAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it ended.' })
  finishedAt!: Date | null;
}
