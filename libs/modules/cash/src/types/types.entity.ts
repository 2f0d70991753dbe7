import { Flag, OptionalDecimal } from '@carrel/core';
import { Field, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('account_type')
@ObjectType({ description: 'A kind of charge or credit, or an item for sale.' })
export class AccountType {
  @PrimaryColumn({ length: 80 })
  @Field({ description: 'The short name that reports and notices use, such as NEW_CARD.' })
  code!: string;

  @Column({ length: 200 })
  @Field({ description: 'The name that people see.' })
  name!: string;

  @Flag('Whether it is a credit, and not a charge.')
  isCredit!: boolean;

  @OptionalDecimal('Its usual amount, or its price.')
  defaultAmount!: string | null;

  @Flag("Whether staff can add it to a patron's account.")
  isManual!: boolean;

  @Flag('Whether the point of sale lists it.')
  isSold!: boolean;

  @Flag('Whether Carrel itself makes lines of this type.')
  isSystem!: boolean;

  @Flag('Whether it is no longer offered.')
  isArchived!: boolean;
}

@Entity('payment_type')
@ObjectType({ description: 'A way in which money changes hands.' })
export class PaymentType {
  @PrimaryColumn({ length: 80 })
  @Field({ description: 'The short name that reports and notices use, such as CASH.' })
  code!: string;

  @Column({ length: 200 })
  @Field({ description: 'The name that people see.' })
  name!: string;

  @Flag('Whether it goes into the drawer, and change is given for it.')
  isCash!: boolean;

  @Flag('Whether it is no longer offered.')
  isArchived!: boolean;
}
