import { DateScalar, type LocalDate } from '@carrel/core';
import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum RecallState {
  REQUESTED = 'REQUESTED',
  IN_TRANSIT = 'IN_TRANSIT',
  WAITING = 'WAITING',
  FULFILLED = 'FULFILLED',
  CANCELLED = 'CANCELLED',
  EXPIRED = 'EXPIRED',
}

registerEnumType(RecallState, {
  name: 'RecallState',
  description: 'Where a recall is in its life.',
  valuesMap: {
    REQUESTED: { description: 'No item has come back for it yet.' },
    IN_TRANSIT: { description: 'Its item is on the way to the pick-up library.' },
    WAITING: { description: 'Its item is on the hold shelf.' },
  },
});

@Entity('recall')
@ObjectType({ description: "A patron's call for something that is on loan to come back early." })
export class Recall {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the recall.' })
  id!: number;

  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column('int', { nullable: true })
  recordId!: number | null;

  @Column('int', { nullable: true })
  requestedItemId!: number | null;

  /** The item that was set aside for it, or that fulfilled it. */
  @Column('int', { nullable: true })
  itemId!: number | null;

  /** The loan that it called back. */
  @Column('int', { nullable: true })
  loanId!: number | null;

  @Column()
  pickupLibraryCode!: string;

  @Column('varchar')
  @Field(() => RecallState, { description: 'Where it is in its life.' })
  state!: RecallState;

  @Column('varchar', { nullable: true })
  note!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was placed.' })
  placedAt!: Date;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, {
    nullable: true,
    description: 'The last day on which the patron wants it, if it has not come back by then.',
  })
  expiresOn!: LocalDate | null;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, {
    nullable: true,
    description: 'The day on which its item reached the hold shelf.',
  })
  waitingSince!: LocalDate | null;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'The last day for picking it up.' })
  pickupBy!: LocalDate | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, {
    nullable: true,
    description: 'When it was fulfilled, cancelled or expired.',
  })
  endedAt!: Date | null;

  @Column()
  @Field({
    description:
      'Whether it has ended with its item still on the hold shelf. Checking the item in clears this.',
  })
  needsClearing!: boolean;
}
