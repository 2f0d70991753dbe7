import { type Changes, Channel } from '@carrel/core';
import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';

registerEnumType(Channel, { name: 'Channel', description: 'How a change came in.' });

@Entity('audit_entry')
@ObjectType({ description: 'One change: who made it, where, and the fields before and after.' })
export class AuditEntry {
  @PrimaryColumn('bigint')
  @Field(() => ID, { description: 'Identifies the entry.' })
  id!: string;

  @Column('datetime')
  @Field({ description: 'When the change was made.' })
  createdAt!: Date;

  @Column('int', { nullable: true })
  @Field(() => ID, {
    nullable: true,
    description: "The patron who made it, or an API token's id after a minus. Null for a command.",
  })
  actorId!: number | null;

  @Column()
  @Field({ description: 'Their name at the time.' })
  actorName!: string;

  @Column('varchar')
  @Field(() => Channel, { description: 'How it came in.' })
  channel!: Channel;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The library at which they were working.' })
  libraryCode!: string | null;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The network address that it came from.' })
  address!: string | null;

  @Column('int', { nullable: true })
  @Field(() => ID, { nullable: true, description: 'The batch that it was part of.' })
  batchId!: number | null;

  @Column()
  @Field({ description: 'The part of the log, such as PATRONS.' })
  module!: string;

  @Column()
  @Field({ description: 'What was done, such as CREATE, MODIFY or DELETE.' })
  action!: string;

  @Column()
  @Field({ description: 'The type of what was changed, such as "patron".' })
  subjectType!: string;

  @Column()
  @Field(() => ID, { description: 'The id or code of what was changed.' })
  subjectId!: string;

  @Column('simple-json')
  changes!: Changes;
}
