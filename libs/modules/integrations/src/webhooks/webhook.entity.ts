import { Flag } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { ChangeSubject } from '../changes/change';

/** Its secret and its place in the feed are columns of no property, so the log never sees them. */
@Entity('webhook')
@ObjectType({ description: 'An address to which Carrel posts the feed of changes.' })
export class Webhook {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the webhook.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'Whose it is.' })
  name!: string;

  @Column({ length: 1000 })
  @Field({ description: 'Where to post. A private address needs CARREL_WEBHOOK_NETWORKS.' })
  url!: string;

  @Column('simple-json')
  @Field(() => [ChangeSubject], { description: 'What it hears of.' })
  subjects!: ChangeSubject[];

  @Flag('While it is paused, changes wait for it.')
  isPaused!: boolean;
}
