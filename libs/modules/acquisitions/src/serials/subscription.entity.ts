import { Flag, type LocalDate, OptionalText } from '@carrel/core';
import {
  Field,
  ID,
  InputType,
  ObjectType,
  OmitType,
  PartialType,
  registerEnumType,
} from '@nestjs/graphql';
import { Column, Entity } from 'typeorm';
import {
  Count,
  Day,
  Key,
  NOTE_LENGTH,
  OptionalCount,
  OptionalDay,
  RequiredText,
} from '../storage/columns';
import { NewTitleInput } from '../titles/brief-records';
import { Frequency } from './prediction';

registerEnumType(Frequency, {
  name: 'SerialFrequency',
  description: 'How often a serial appears. The issues of an IRREGULAR one are added by hand.',
});

@Entity('serial_subscription')
@ObjectType({ description: "A library's subscription to a magazine, newspaper or other serial." })
export class SerialSubscription {
  @Key('Identifies the subscription.') id!: number;
  @Column() recordId!: number;
  @Column('int', { nullable: true }) vendorId!: number | null;
  @RequiredText('The library that gets the issues.', 10) libraryCode!: string;

  @Column('varchar', { length: 20 })
  @Field(() => Frequency, { description: 'How often it appears.' })
  frequency!: Frequency;

  @RequiredText(
    'What an issue is called, with {volume}, {number}, {year}, {month} and {day} filled in.',
    100,
  )
  numbering!: string;
  @Day('The date of the issue from which the others are counted.') firstIssueOn!: LocalDate;
  @Count("That issue's volume.", 1) firstVolume!: number;
  @Count("That issue's number.", 1) firstNumber!: number;
  @OptionalCount('After this number a new volume starts, with number 1.') issuesPerVolume!:
    number | null;
  @OptionalDay('No issue is expected after this day.') endsOn!: LocalDate | null;
  @Count('An issue is late when it has not come this many days after its date.', 7)
  graceDays!: number;
  @OptionalText('Each issue that comes becomes an item of this type. Null makes none.', 10)
  itemTypeCode!: string | null;
  @OptionalText("The items' call number.") callNumber!: string | null;
  @OptionalText('A note for staff.', NOTE_LENGTH) note!: string | null;
  @Flag('Whether it has been stopped, so that no issue is predicted or late.') isClosed!: boolean;

  /** The date of the last issue that was predicted. Deleting or moving that issue does not bring it back. */
  @Column('date', { nullable: true }) predictedUntil!: LocalDate | null;
}

@InputType({
  description:
    'Changes to a subscription. A new frequency or numbering replaces the expected issues that nobody has touched.',
})
export class SerialSubscriptionInput extends PartialType(
  OmitType(SerialSubscription, ['id', 'recordId', 'vendorId', 'predictedUntil']),
  InputType,
) {
  @Field(() => ID, { nullable: true, description: 'Who supplies it, and gets the claims.' })
  vendorId?: string | null;
}

@InputType({
  description:
    'A new subscription. It needs a record or a new title, a library, a frequency, a numbering and a first issue.',
})
export class NewSerialSubscriptionInput extends SerialSubscriptionInput {
  @Field(() => ID, { nullable: true, description: 'A record of the catalogue.' })
  recordId?: string | null;

  @Field(() => NewTitleInput, { nullable: true, description: 'A title that the catalogue lacks.' })
  newTitle?: NewTitleInput | null;
}
