import { DecimalScalar, type LocalDate, OptionalText } from '@carrel/core';
import { Field, ID, InputType, Int, ObjectType, PartialType, PickType } from '@nestjs/graphql';
import { Column, Entity } from 'typeorm';
import { Count, Day, Key, NOTE_LENGTH, OptionalDay, Price, RequiredText } from '../storage/columns';
import { NewTitleInput } from '../titles/brief-records';

@Entity('order_line')
@ObjectType({ description: 'Copies of one title in a basket.' })
export class OrderLine {
  @Key("The order's number, which Koha calls `ordernumber`.") id!: number;
  @Column() basketId!: number;
  @Column('int', { nullable: true }) recordId!: number | null;
  @RequiredText('The title as it was ordered. It stays if the record is deleted.', 16_000)
  title!: string;
  @Column() fundId!: number;
  @Count('How many copies are ordered.') quantity!: number;
  @Count('How many of them have come.', 0) quantityReceived!: number;
  @Price('What one copy is expected to cost.') price!: string;
  @OptionalText('A note for staff.', NOTE_LENGTH) staffNote!: string | null;
  @OptionalText('A note that goes with the order.', NOTE_LENGTH) vendorNote!: string | null;
  @Day('When it was added.') createdOn!: LocalDate;
  @OptionalDay('When the copies that had not come were cancelled.') cancelledOn!: LocalDate | null;
  @OptionalText('Why they were.', NOTE_LENGTH) cancellationReason!: string | null;
}

@InputType({ description: 'Changes to a line. Once its basket is ordered, its quantity stays.' })
export class OrderLineInput extends PickType(PartialType(OrderLine, InputType), [
  'quantity',
  'price',
  'staffNote',
  'vendorNote',
]) {
  @Field(() => ID, { nullable: true, description: 'The fund that pays.' })
  fundId?: string | null;

  @Field(() => [String], {
    nullable: true,
    description: 'The card numbers of up to 20 people who are told when it comes.',
  })
  notifiedCardNumbers?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Goes ahead where OVER_BUDGET would refuse it.',
  })
  mayOverspend?: boolean | null;
}

@InputType({
  description: 'A new line. It needs a fund, a price, and a record, a suggestion or a new title.',
})
export class NewOrderLineInput extends OrderLineInput {
  @Field(() => ID, { nullable: true, description: 'A record of the catalogue.' })
  recordId?: string | null;

  @Field(() => NewTitleInput, { nullable: true, description: 'A title that the catalogue lacks.' })
  newTitle?: NewTitleInput | null;

  @Field(() => ID, {
    nullable: true,
    description: 'The suggestion that it fulfils. Alone, it gives the new title.',
  })
  suggestionId?: string | null;
}

@Entity('order_receipt')
@ObjectType({ description: 'Copies of a line that came together.' })
export class OrderReceipt {
  @Key('Identifies the receipt.') id!: number;
  @Column() orderLineId!: number;
  @Day('When they came.') receivedOn!: LocalDate;
  @Count('How many came.') quantity!: number;
  @Price('What one copy cost.') price!: string;
  @OptionalText("The number of the vendor's invoice.") invoiceNumber!: string | null;
}

@InputType({ description: 'What has come.' })
export class OrderReceiptInput {
  @Field(() => Int, { description: 'How many copies.' })
  quantity!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "What one copy cost. The line's price, unless given.",
  })
  price?: string | null;

  @Field(() => String, { nullable: true, description: "The number of the vendor's invoice." })
  invoiceNumber?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Each copy becomes an item of this type. Without it, no items are made.',
  })
  itemTypeCode?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "The items' home. The basket's library, unless given.",
  })
  homeLibraryCode?: string | null;

  @Field(() => String, { nullable: true, description: "The items' call number." })
  callNumber?: string | null;

  @Field(() => [String], { nullable: true, description: 'One for each copy, or none at all.' })
  barcodes?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Goes ahead where a price above the order's would be refused as OVER_BUDGET.",
  })
  mayOverspend?: boolean | null;
}
