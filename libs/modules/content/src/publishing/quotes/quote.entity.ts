import { DateScalar, type LocalDate } from '@carrel/core';
import { Field, ID, InputType, Int, ObjectType, PartialType, PickType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

const QUOTE_LENGTHS = { source: 255, text: 2000 };

@Entity('quote')
@ObjectType({ description: 'A quote for the home pages.' })
export class Quote {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the quote.' })
  id!: number;

  @Column({ length: QUOTE_LENGTHS.source })
  @Field({ description: 'Who said it, as plain text of at most 255 characters.' })
  source!: string;

  @Column({ length: QUOTE_LENGTHS.text })
  @Field({ description: 'What they said, as plain text of at most 2,000 characters.' })
  text!: string;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, {
    nullable: true,
    description: 'When it was last the quote of the day.',
  })
  shownOn!: LocalDate | null;
}

@InputType({ description: "A quote's values. A new one needs both." })
export class QuoteInput extends PickType(PartialType(Quote, InputType), ['source', 'text']) {}

@ObjectType({ description: 'A row of a file of quotes. Nothing of it is saved yet.' })
export class QuoteDraft extends PickType(Quote, ['source', 'text']) {
  @Field(() => Int, { description: 'The line on which it starts.' })
  line!: number;

  @Field(() => String, { nullable: true, description: 'Why it should be looked at.' })
  problem!: string | null;

  @Field({ description: 'Whether it is saved already, or is further up in the file.' })
  isDuplicate!: boolean;
}
