import { Flag, OptionalDecimal, OptionalText } from '@carrel/core';
import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('cash_register')
@ObjectType({ description: 'A till at one library.' })
export class CashRegister {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the register.' })
  id!: number;

  @Column({ length: 10 })
  @Field({ description: 'The code of its library.' })
  libraryCode!: string;

  @Column({ length: 80 })
  @Field({ description: 'Its name, which no other register of the library has.' })
  name!: string;

  @OptionalText('Where it stands, or what it is for.')
  description!: string | null;

  @OptionalDecimal('The cash that stays in the drawer after a cash-up.')
  startingFloat!: string | null;

  @Flag("Whether the library's money goes here when no register is named.")
  isDefault!: boolean;

  @Flag('Whether it takes no more money. Its history stays.')
  isArchived!: boolean;
}

@Entity('cash_up')
@ObjectType({ description: "The end of one of a register's periods. It never changes." })
export class CashUp {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the cash-up.' })
  id!: number;

  @Column()
  @Field(() => ID, { description: 'The register that was cashed up.' })
  registerId!: number;

  @Column()
  @Field(() => Int, { description: "Its number among the register's cash-ups, from 1." })
  period!: number;

  @Column()
  @Field({ description: 'What the register was called then.' })
  registerName!: string;

  @Column()
  @Field({ description: 'What its library was called then.' })
  libraryName!: string;

  @Column()
  currency!: string;

  @OptionalText('What staff noted, such as the reason for a shortfall.', 1000)
  note!: string | null;

  @Column('int', { nullable: true })
  actorId!: number | null;

  @Column()
  @Field({ description: 'Who recorded it.' })
  actorName!: string;

  /** The first of the cash-ups that one request recorded, on the others. */
  @Column('int', { nullable: true })
  recordedWithId!: number | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When the one before it was recorded.' })
  since!: Date | null;

  @Column('datetime')
  @Field({ description: 'When it was recorded.' })
  createdAt!: Date;
}
