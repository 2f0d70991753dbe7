import { UserError } from '@carrel/core';
import { Field, ID, Int, ObjectType } from '@nestjs/graphql';

// A kiosk stands in public, so these lead to no other type, and say no more than its screen does.

@ObjectType({ description: 'How a kiosk behaves.' })
export class SelfCheckSettings {
  @Field(() => Int, { description: 'Seconds without a scan after which it starts afresh.' })
  timeoutSeconds!: number;

  @Field({ description: 'Whether a patron gives a password too.' })
  asksForPassword!: boolean;
}

@ObjectType({ description: 'An open loan of the patron at a kiosk.' })
export class SelfCheckLoan {
  @Field(() => ID, { description: 'Identifies the loan.' })
  id!: number;

  @Field({ description: "Its record's title." })
  title!: string;

  @Field({ description: 'When it is due.' })
  dueAt!: Date;

  @Field({ description: 'Whether the time of day matters.' })
  isHourly!: boolean;

  @Field({ description: 'Whether it is past its due time.' })
  isOverdue!: boolean;

  @Field(() => [UserError], { description: "Why it can't be renewed. Empty if it can." })
  renewalBlocks!: UserError[];
}

@ObjectType({ description: "One patron's turn at a self check-out kiosk." })
export class SelfCheckVisit {
  @Field({
    description: 'Goes with each later step. Each step gives the visit its full time again.',
  })
  token!: string;

  @Field({ description: "The patron's first name, or else their surname." })
  name!: string;

  @Field(() => [UserError], {
    description: 'What keeps them from borrowing. Empty if nothing does.',
  })
  blocks!: UserError[];

  @Field(() => [SelfCheckLoan], { description: 'Their open loans, newest first.' })
  loans!: SelfCheckLoan[];
}

@ObjectType({ description: 'A return at a self check-in kiosk. It names no patron.' })
export class SelfCheckReturn {
  @Field({ description: "The record's title." })
  title!: string;

  @Field(() => String, { nullable: true, description: "The item's barcode." })
  barcode!: string | null;

  @Field({ description: 'Whether staff must scan it, since it is wanted or has to travel.' })
  isForStaff!: boolean;
}
