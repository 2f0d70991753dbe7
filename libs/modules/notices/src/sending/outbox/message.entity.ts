import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Transport } from '../../writing';
import type { Recipe } from './draft';

export enum MessageState {
  PENDING = 'PENDING',
  SENDING = 'SENDING',
  SENT = 'SENT',
  FAILED = 'FAILED',
  CANCELLED = 'CANCELLED',
}
registerEnumType(MessageState, {
  name: 'MessageState',
  description: 'Where a message is in its life.',
  valuesMap: {
    PENDING: { description: 'It waits to be sent, tried again, printed or collected.' },
    SENT: { description: 'A server took it, or it was printed or collected.' },
    FAILED: { description: 'It will not be tried again unless it is resent.' },
    CANCELLED: { description: 'Staff stopped it, or what it says no longer holds.' },
  },
});

@Entity('message')
@ObjectType({ description: 'One notice to one recipient, by one transport.' })
export class Message {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the message.' })
  id!: number;

  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column()
  libraryCode!: string;

  @Column()
  module!: string;

  @Column()
  @Field({ description: "Its template's code, such as ODUE." })
  code!: string;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: 'The level of an overdue notice.' })
  level!: number | null;

  @Column('varchar')
  @Field(() => Transport, { description: 'How it goes.' })
  transport!: Transport;

  @Column('varchar', { nullable: true })
  @Field(() => Transport, {
    nullable: true,
    description: 'How it was to go, if it is printed instead.',
  })
  meantFor!: Transport | null;

  @Column('varchar')
  @Field(() => MessageState, { description: 'Where it is in its life.' })
  state!: MessageState;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The e-mail address or number.' })
  toAddress!: string | null;

  @Column()
  @Field({ description: 'Its subject line.' })
  subject!: string;

  @Column('text')
  @Field({
    description: 'Its text. HTML is not sanitised here: show `document`, which is.',
  })
  body!: string;

  @Column()
  @Field({ description: 'Whether the body is HTML.' })
  isHtml!: boolean;

  @Column('simple-json')
  recipe!: Recipe;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Why it failed, or was cancelled.' })
  cause!: string | null;

  @Column()
  @Field(() => Int, { description: 'How often sending has been tried.' })
  attempts!: number;

  @Column('datetime')
  @Field({ description: 'When it was queued.' })
  createdAt!: Date;

  @Column('datetime')
  @Field({ description: 'A pending message waits until this time.' })
  sendAfter!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was sent, printed or collected.' })
  sentAt!: Date | null;
}
