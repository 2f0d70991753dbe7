import { type LocalDate, OptionalText } from '@carrel/core';
import {
  Field,
  InputType,
  ObjectType,
  PartialType,
  PickType,
  registerEnumType,
} from '@nestjs/graphql';
import { Column, Entity } from 'typeorm';
import { Count, Day, Key, NOTE_LENGTH, OptionalDay, RequiredText } from '../storage/columns';

export enum IssueStatus {
  EXPECTED = 'EXPECTED',
  ARRIVED = 'ARRIVED',
  MISSING = 'MISSING',
}
registerEnumType(IssueStatus, {
  name: 'SerialIssueStatus',
  description: 'Whether an issue has come. A MISSING one has been given up.',
});

@Entity('serial_issue')
@ObjectType({ description: 'One issue of a subscription.' })
export class SerialIssue {
  @Key('Identifies the issue.') id!: number;
  @Column() subscriptionId!: number;
  @RequiredText('What it is called, such as "Vol. 4, No. 2".') label!: string;
  @Day('Its date.') expectedOn!: LocalDate;

  @Column('varchar', { length: 16 })
  @Field(() => IssueStatus, { description: 'Whether it has come.' })
  status!: IssueStatus;

  /** False for a supplement or another issue that staff added. */
  @Column({ default: false }) isPredicted!: boolean;
  @OptionalDay('When it came.') receivedOn!: LocalDate | null;
  @Column('int', { nullable: true }) itemId!: number | null;
  @Count('How often it has been claimed.', 0) claimCount!: number;
  @OptionalDay('When it was last claimed.') claimedOn!: LocalDate | null;
  @OptionalText('A note for staff.', NOTE_LENGTH) note!: string | null;
}

@InputType({ description: "An issue's values. A new one needs a label and a date." })
export class SerialIssueInput extends PickType(PartialType(SerialIssue, InputType), [
  'label',
  'expectedOn',
  'note',
]) {}
