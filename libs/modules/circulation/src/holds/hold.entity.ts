import { DateScalar, type LocalDate } from '@carrel/core';
import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum HoldState {
  QUEUED = 'QUEUED',
  IN_TRANSIT = 'IN_TRANSIT',
  WAITING = 'WAITING',
  FILLED = 'FILLED',
  CANCELLED = 'CANCELLED',
  EXPIRED = 'EXPIRED',
}
registerEnumType(HoldState, {
  name: 'HoldState',
  description: 'Where a hold is in its life.',
  valuesMap: {
    QUEUED: { description: 'No item has been set aside for it yet.' },
    IN_TRANSIT: { description: 'Its item is on the way to the pick-up library.' },
    WAITING: { description: 'Its item is on the hold shelf.' },
  },
});

export const ACTIVE_STATES = [HoldState.QUEUED, HoldState.IN_TRANSIT, HoldState.WAITING];

@Entity('hold')
@ObjectType({ description: "A patron's request for any item of a record, or for one item." })
export class Hold {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the hold.' })
  id!: number;

  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column('int', { nullable: true })
  recordId!: number | null;

  @Column('int', { nullable: true })
  requestedItemId!: number | null;

  @Column('int', { nullable: true })
  itemId!: number | null;

  @Column()
  pickupLibraryCode!: string;

  @Column('varchar')
  @Field(() => HoldState, { description: 'Where it is in its life.' })
  state!: HoldState;

  /** Orders the queue. Places are counted from this and never stored, so they have no gaps or ties. */
  @Column()
  sortKey!: number;

  @Column('varchar', { nullable: true })
  note!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was placed.' })
  placedAt!: Date;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, {
    nullable: true,
    description: 'The last day on which the patron wants to stay in the queue.',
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
  @Field(() => Date, { nullable: true, description: 'When it was filled, cancelled or expired.' })
  endedAt!: Date | null;

  @Column()
  @Field({
    description:
      'Whether it has ended with its item still on the hold shelf. Checking the item in clears this.',
  })
  needsClearing!: boolean;
}
