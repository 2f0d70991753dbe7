import { Field, Float, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { MoveSummary } from './move-report';

export enum MoveState {
  RUNNING = 'RUNNING',
  DONE = 'DONE',
  REFUSED = 'REFUSED',
}
registerEnumType(MoveState, { name: 'KohaMoveState', description: 'How far a move has come.' });

@Entity('koha_move')
@ObjectType({ description: 'A move from Koha, or a trial of one.' })
export class KohaMove {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the move.' })
  id!: number;

  @Column('varchar')
  @Field(() => MoveState, { description: 'How far it has come.' })
  state!: MoveState;

  @Column()
  @Field({ description: 'Whether it only reports, and changes nothing.' })
  isDryRun!: boolean;

  @Column()
  @Field({ description: 'What it is doing.' })
  step!: string;

  @Column('double')
  @Field(() => Float, { description: 'How much is done, from 0 to 1.' })
  share!: number;

  @Column('text', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Why it was refused. Nothing has changed.' })
  refusal!: string | null;

  @Column('simple-json', { nullable: true })
  @Field(() => MoveSummary, { nullable: true, description: 'Its closing report, once it is done.' })
  summary!: MoveSummary | null;

  /** What the job needs. A live database's address is kept as an upload too, which encrypts it. */
  @Column('simple-json', { nullable: true })
  request!: MoveRequest | null;

  @Column('datetime')
  @Field({ description: 'When it was asked for, or when the command ended.' })
  createdAt!: Date;
}

export interface MoveRequest {
  uploadId: number;
  isAddress: boolean;
  timeZone: string;
  actor: { id: number | null; name: string };
}
