import { type LocalDate, OptionalText } from '@carrel/core';
import { InputType, ObjectType, PartialType, PickType } from '@nestjs/graphql';
import { Column, Entity } from 'typeorm';
import { Day, Key, NOTE_LENGTH, OptionalDay, RequiredText } from '../storage/columns';

@Entity('basket')
@ObjectType({ description: 'Titles that are ordered together from one vendor.' })
export class Basket {
  @Key("The basket's number.") id!: number;
  @Column() vendorId!: number;
  @RequiredText('Its name.') name!: string;
  @RequiredText('The library that orders, and to which it is delivered.', 10) libraryCode!: string;
  @OptionalText('A note for staff.', NOTE_LENGTH) staffNote!: string | null;
  @OptionalText('A note that goes with the order.', NOTE_LENGTH) vendorNote!: string | null;
  @Day('When it was started.') createdOn!: LocalDate;
  @OptionalDay('When it was ordered. Null while it is open.') orderedOn!: LocalDate | null;
  @OptionalDay('When it was last e-mailed to the vendor.') emailedOn!: LocalDate | null;
}

@InputType({ description: "A basket's values. A new one needs a name and a library." })
export class BasketInput extends PickType(PartialType(Basket, InputType), [
  'name',
  'libraryCode',
  'staffNote',
  'vendorNote',
]) {}
