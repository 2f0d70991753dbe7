import { Payload } from '@carrel/core';
import { Field, ID, InputType, ObjectType, OmitType } from '@nestjs/graphql';
import { AccountLine } from '../accounts/account.entity';

export const Text = (description: string): PropertyDecorator =>
  Field(() => String, { nullable: true, description });

const NOTE = 'For staff to read.';

@InputType('TenderInput', { description: 'How and where money changes hands.' })
export class TenderInput {
  @Field({ description: 'The code of a payment type, such as CASH.' })
  paymentType!: string;

  @Field(() => ID, {
    nullable: true,
    description: "Under UseCashRegisters, one at the caller's library. Its default, unless given.",
  })
  registerId?: string | number | null;
}

@InputType('AccountChargeInput', { description: 'A charge that staff add.' })
export class ManualChargeInput {
  @Field({ description: 'The code of an account type.' })
  type!: string;

  @Text("As 1.50 or 1,50. The type's usual amount, unless given.")
  amount?: string | null;

  @Text('What it is about, for the patron to read.')
  description?: string | null;

  @Text(NOTE)
  note?: string | null;

  @Text('The item that it is about, which the patron must have borrowed.')
  barcode?: string | null;
}

@InputType('AccountCreditInput', { description: 'A credit that staff add. No money comes in.' })
export class ManualCreditInput extends OmitType(ManualChargeInput, ['barcode']) {}

@InputType('AccountWriteOffInput', { description: 'Which charges to settle, oldest first.' })
export class SettlingInput {
  @Field(() => [ID], { nullable: true, description: 'Which charges. All, unless given.' })
  lineIds?: (string | number)[] | null;

  @Text('As 1.50 or 1,50. All that is outstanding on them, unless given.')
  amount?: string | null;

  @Text(NOTE)
  note?: string | null;
}

@InputType('AccountPayInput', { description: 'A payment of charges, oldest first.' })
export class PayInput extends SettlingInput {
  @Field(() => TenderInput, { description: 'How and where it is paid.' })
  tender!: TenderInput;

  @Text('The cash handed over, if there is change to give.')
  tendered?: string | null;
}

@InputType('RefundInput', { description: 'Money to give back for a charge.' })
export class RefundInput {
  @Text('As 1.50 or 1,50. All that can be given back, unless given.')
  amount?: string | null;

  @Text(NOTE)
  note?: string | null;

  @Field(() => TenderInput, {
    nullable: true,
    description: 'How it is handed over. Without this, it stays on the account as credit.',
  })
  tender?: TenderInput | null;
}

@InputType('AccountPayOutInput', { description: 'Credit to hand back as money.' })
export class PayOutInput extends OmitType(RefundInput, ['tender']) {
  @Field(() => TenderInput, { description: 'How it is handed over.' })
  tender!: TenderInput;
}

@ObjectType({ description: 'The answer of a mutation that adds a line to the ledger.' })
export class AccountLinePayload extends Payload {
  @Field(() => AccountLine, { nullable: true, description: 'The new line. Null if refused.' })
  line!: AccountLine | null;
}
