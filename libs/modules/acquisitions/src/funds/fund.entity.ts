import { Flag, OptionalText } from '@carrel/core';
import { InputType, ObjectType, OmitType, PartialType } from '@nestjs/graphql';
import { Entity } from 'typeorm';
import { Key, NOTE_LENGTH, Price, RequiredText } from '../storage/columns';

@Entity('fund')
@ObjectType({ description: 'Money that is set aside for orders.' })
export class Fund {
  @Key('Identifies the fund.') id!: number;
  @RequiredText('What the accounts call it. It may be used again in another period.', 30)
  code!: string;
  @RequiredText('Its name.') name!: string;
  @OptionalText('The budget or year that it is part of, such as 2027.') period!: string | null;
  @Price('How much may be spent.') amount!: string;
  @OptionalText('A note for staff.', NOTE_LENGTH) note!: string | null;
  @Flag('Whether it takes no new orders. What is on order can still be received.')
  isClosed!: boolean;
}

@InputType({ description: "A fund's values. A new one needs a code, a name and an amount." })
export class FundInput extends PartialType(OmitType(Fund, ['id']), InputType) {}
