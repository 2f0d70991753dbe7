import { Flag } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('catalog_concern')
@ObjectType({ description: 'Something that a patron or a colleague has found wrong in a record.' })
export class CatalogConcern {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the concern.' })
  id!: number;

  @Column()
  recordId!: number;

  @Column()
  patronId!: number;

  @Column()
  @Field({ description: 'The concern in a few words.' })
  subject!: string;

  @Column('text')
  @Field({ description: 'Plain text.' })
  message!: string;

  @Column('datetime')
  @Field({ description: 'When it was sent.' })
  reportedAt!: Date;

  @Column('int', { nullable: true })
  resolverId!: number | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'Null while it is open.' })
  resolvedAt!: Date | null;
}

@Entity('catalog_concern_reply')
@ObjectType({ description: 'What a member of staff wrote on a concern.' })
export class CatalogConcernReply {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the reply.' })
  id!: number;

  @Column()
  concernId!: number;

  @Column('int', { nullable: true })
  authorId!: number | null;

  @Column('text')
  @Field({ description: 'Plain text. It is empty if the concern was resolved without a word.' })
  message!: string;

  @Flag('Whether it was meant for the reporter, and not a note among staff.')
  isForReporter!: boolean;

  @Column('datetime')
  @Field({ description: 'When it was written.' })
  writtenAt!: Date;
}
