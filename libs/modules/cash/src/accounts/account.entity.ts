import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum EntryKind {
  CREATE = 'CREATE',
  INCREASE = 'INCREASE',
  DECREASE = 'DECREASE',
}
registerEnumType(EntryKind, {
  name: 'AccountEntryKind',
  description: 'How an entry moved its line.',
});

@Entity('account_line')
@ObjectType({
  description: "A charge on a patron's account. Its amount is the sum of its entries.",
})
export class AccountLine {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the line.' })
  id!: number;

  /** Null once the patron has been erased. */
  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column()
  @Field({ description: 'What it is for, such as OVERDUE or LOST.' })
  type!: string;

  @OptionalText('What it is about.', 1000)
  description!: string | null;

  @Column('int', { nullable: true })
  itemId!: number | null;

  @Column('datetime')
  @Field({ description: 'When it was first charged.' })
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

  @OptionalText('Why, where that is not plain.')
  reason!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was made.' })
  createdAt!: Date;
}
