import { Flag, OptionalText } from '@carrel/core';
import { InputType, ObjectType, OmitType, PartialType } from '@nestjs/graphql';
import { Column, Entity } from 'typeorm';
import { Count, Key, NOTE_LENGTH, RequiredText } from '../storage/columns';

@Entity('vendor')
@ObjectType({ description: 'A bookseller or agent from whom the library buys.' })
export class Vendor {
  @Key('Identifies the vendor.') id!: number;
  @RequiredText('Its name.') name!: string;
  @OptionalText('Its postal address, in lines.', 1000) address!: string | null;
  @OptionalText('Its phone number.', 100) phone!: string | null;
  @OptionalText('Its web address.') url!: string | null;
  @OptionalText("The library's customer number with it.") accountNumber!: string | null;
  @Count('An order is late after this many days.', 30) deliveryDays!: number;
  @OptionalText('A note for staff.', NOTE_LENGTH) note!: string | null;
  @Flag('Whether it takes no new baskets.') isRetired!: boolean;
}

@InputType({ description: "A vendor's values. A new one needs a name." })
export class VendorInput extends PartialType(OmitType(Vendor, ['id']), InputType) {}

@Entity('vendor_contact')
@ObjectType({ description: 'A person or a desk at a vendor.' })
export class VendorContact {
  @Key('Identifies the contact.') id!: number;
  @Column() vendorId!: number;
  @RequiredText('Their name.') name!: string;
  @OptionalText('Their job.') position!: string | null;
  @OptionalText('Their e-mail address.') email!: string | null;
  @OptionalText('Their phone number.', 100) phone!: string | null;
  @OptionalText('A note for staff.', NOTE_LENGTH) note!: string | null;
  @Flag('Whether they are chosen when several contacts take the same mail.') isPrimary!: boolean;
  @Flag('Whether orders are e-mailed to them.') takesOrders!: boolean;
  @Flag('Whether claims for late orders are e-mailed to them.') takesOrderClaims!: boolean;
  @Flag('Whether claims for late serial issues are e-mailed to them.') takesIssueClaims!: boolean;
}

@InputType({ description: "A contact's values. A new one needs a name." })
export class VendorContactInput extends PartialType(
  OmitType(VendorContact, ['id', 'vendorId']),
  InputType,
) {}
