import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { PrintPlan } from '../pdf/card-press';

export enum CardExportState {
  RUNNING = 'RUNNING',
  DONE = 'DONE',
  FAILED = 'FAILED',
}
registerEnumType(CardExportState, {
  name: 'CardExportState',
  description: "How far a PDF of cards is. FAILED is a fault, which the server's log explains.",
});

@Entity('card_export')
@ObjectType({ description: 'A PDF of cards. Only whoever asked for it sees it, and for one day.' })
export class CardExport {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the export.' })
  id!: number;

  @Column('int', { nullable: true })
  ownerId!: number | null;

  @Column('varchar')
  @Field(() => CardExportState, { description: 'How far it is.' })
  state!: CardExportState;

  @Column('simple-json')
  plan!: PrintPlan;

  @Column()
  @Field(() => Int, { description: 'How many cards were asked for.' })
  total!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: 'How many of them are printed or left out so far.' })
  done!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: 'How many are in the PDF.' })
  printed!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: 'How many pages the PDF has.' })
  pages!: number;

  @Column({ default: 0 })
  @Field(() => Int, { description: 'How many are printed with a blank where a photo belongs.' })
  withoutPhoto!: number;

  @Column('datetime')
  createdAt!: Date;
}

@ObjectType({ description: 'A card that is left out, and why.' })
export class CardProblem {
  @Field(() => Int, { nullable: true, description: 'Its line in the file or scan box.' })
  line!: number | null;

  @Field(() => String, {
    nullable: true,
    description: 'The card number, or the code as it was given.',
  })
  cardNumber!: string | null;

  @Field({ description: 'The cause, in words for a person.' })
  message!: string;
}
