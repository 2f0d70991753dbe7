import { Flag, OptionalDecimal, OptionalText } from '@carrel/core';
import { Field, ID, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum EntryKind {
  CREATE = 'CREATE',
  INCREASE = 'INCREASE',
  DECREASE = 'DECREASE',
  SETTLE = 'SETTLE',
  APPLY = 'APPLY',
  RELEASE = 'RELEASE',
  CARRIED = 'CARRIED',
}
registerEnumType(EntryKind, {
  name: 'AccountEntryKind',
  description: 'How an entry moved its line.',
  valuesMap: {
    SETTLE: { description: 'A credit and a charge were set against each other as one was made.' },
    APPLY: { description: 'Credit that was left on the account was set against a charge.' },
    RELEASE: { description: 'What had been set against a charge was taken off it again.' },
    CARRIED: { description: 'It came from Koha as settled, with no other line to set it against.' },
  },
});

@Entity('account_line')
@ObjectType({
  description: "A charge or a credit, on a patron's account or from a sale.",
})
export class AccountLine {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the line.' })
  id!: number;

  /** Null for a sale, and once the patron has been erased. */
  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column()
  @Field({ description: 'The code of its type, such as OVERDUE or PAYMENT.' })
  type!: string;

  @OptionalText('What it is about.', 1000)
  description!: string | null;

  @Column('int', { nullable: true })
  itemId!: number | null;

  @Flag("Whether it is in the patron's favour.")
  isCredit!: boolean;

  @OptionalText('What staff noted about it.', 1000)
  note!: string | null;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: 'How many were sold.' })
  quantity!: number | null;

  @Column('varchar', { nullable: true })
  sourceKey!: string | null;

  @Column('varchar', { nullable: true })
  libraryCode!: string | null;

  /** The line that this one voids, cancels or refunds. */
  @Column('int', { nullable: true })
  correctsId!: number | null;

  /** Set on just those lines for which money changed hands. */
  @Column('varchar', { nullable: true })
  paymentTypeCode!: string | null;

  @OptionalDecimal('The cash that was handed over.')
  tendered!: string | null;

  @Column('int', { nullable: true })
  registerId!: number | null;

  @Column('int', { nullable: true })
  @Field(() => Int, {
    nullable: true,
    description: "The number of its register's cash-up that counts it, or will.",
  })
  period!: number | null;

  @Column('datetime')
  @Field({ description: 'When it was made.' })
  createdAt!: Date;
}

@Entity('account_entry')
@ObjectType({ description: 'One movement of money. Entries are only ever added.' })
export class AccountEntry {
  @PrimaryGeneratedColumn({ type: 'bigint' })
  @Field(() => ID, { description: 'Identifies the entry.' })
  id!: string;

  @Column()
  lineId!: number;

  @Column('varchar')
  @Field(() => EntryKind, { description: 'How it moved its line.' })
  kind!: EntryKind;

  @Column('decimal')
  amount!: string;

  /** The line that has the same entry with the other sign. */
  @Column('int', { nullable: true })
  otherLineId!: number | null;

  @OptionalText('Why, where that is not plain.')
  reason!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was made.' })
  createdAt!: Date;
}
