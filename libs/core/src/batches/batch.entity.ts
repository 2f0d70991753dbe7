import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Channel, type RequestContext } from '../context/request-context';
import { UserError } from '../results/result';
import { BatchCounts } from './batch-kind';

export enum BatchState {
  PREVIEWING = 'PREVIEWING',
  PREVIEWED = 'PREVIEWED',
  APPLYING = 'APPLYING',
  APPLIED = 'APPLIED',
  STOPPED = 'STOPPED',
  REFUSED = 'REFUSED',
  DISCARDED = 'DISCARDED',
}
registerEnumType(BatchState, {
  name: 'BatchState',
  description: 'Where a batch is in its life.',
  valuesMap: {
    PREVIEWING: { description: 'Its rows are being planned. Nothing has changed.' },
    PREVIEWED: { description: 'It waits to be applied. Nothing has changed.' },
    APPLYING: { description: 'Its rows are being written.' },
    APPLIED: { description: 'Every row has its final outcome.' },
    STOPPED: { description: 'It was stopped part-way. The rows not reached are skipped.' },
    REFUSED: { description: 'Its input could not be used. Nothing has changed.' },
    DISCARDED: { description: 'Its preview was dropped, or expired. Nothing has changed.' },
  },
});

export const RUNNING_STATES = [BatchState.PREVIEWING, BatchState.APPLYING];
export const UNAPPLIED_STATES = [BatchState.PREVIEWING, BatchState.PREVIEWED];
export const WRITTEN_STATES = [BatchState.APPLIED, BatchState.STOPPED];

@Entity('batch')
@ObjectType({ description: 'A bulk change: previewed, then applied, and for a time undoable.' })
export class Batch {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: "The batch's number." })
  id!: number;

  @Column()
  @Field({
    description: 'The tool that made it, such as patron-import. An undo has the same kind.',
  })
  kind!: string;

  @Column()
  @Field({ description: 'What it was made from, such as the name of a file.' })
  name!: string;

  @Column('varchar')
  @Field(() => BatchState, { description: 'Where it is in its life.' })
  state!: BatchState;

  @Column('simple-json', { nullable: true })
  settings!: object | null;

  @Column('int', { nullable: true })
  uploadId!: number | null;

  @Column('int', { nullable: true })
  undoOfId!: number | null;

  @Column()
  appliesWhenReady!: boolean;

  @Column('int', { nullable: true })
  actorId!: number | null;

  @Column()
  @Field({ description: 'Who applied it or, until then, who started it.' })
  actorName!: string;

  @Column('varchar')
  channel!: Channel;

  @Column('varchar', { nullable: true })
  libraryCode!: string | null;

  @Column('varchar', { nullable: true })
  address!: string | null;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: 'Null until the input has been counted.' })
  totalRows!: number | null;

  /** While applying, this is also the cursor: it moves in the transaction that writes the rows. */
  @Column()
  @Field(() => Int, {
    description: 'The rows previewed so far or, once applying, the rows applied.',
  })
  doneRows!: number;

  @Column('simple-json')
  @Field(() => BatchCounts, { description: 'A forecast until the batch is applied.' })
  counts!: BatchCounts;

  @Column('simple-json')
  @Field(() => [String], { description: 'What was detected or assumed about the input.' })
  notes!: string[];

  @Column('simple-json', { nullable: true })
  header!: string[] | null;

  @Column('simple-json', { nullable: true })
  @Field(() => UserError, {
    nullable: true,
    description: 'Why it was refused, or stopped by itself.',
  })
  refusal!: UserError | null;

  @Column('binary', { nullable: true })
  sealingKey!: Buffer | null;

  @Column()
  @Field({ description: "Whether the rows' fields, and with them undo, have been cleared by age." })
  detailsExpired!: boolean;

  @Column('datetime')
  @Field({ description: 'When the preview was asked for.' })
  createdAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it reached its last state.' })
  finishedAt!: Date | null;
}

/** Who the batch's job acts for, as the batch stores it. */
export function originOf(
  ctx: RequestContext,
): Pick<Batch, 'actorId' | 'actorName' | 'channel' | 'libraryCode' | 'address'> {
  return {
    actorId: ctx.actor?.id ?? null,
    actorName: ctx.actor?.name ?? 'Visitor',
    channel: ctx.channel,
    libraryCode: ctx.actor?.libraryCode ?? null,
    address: ctx.address,
  };
}
