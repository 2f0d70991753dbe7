import { type Amount, DateScalar, DecimalScalar, type LocalDate, sumOf } from '@carrel/core';
import { Field, ObjectType } from '@nestjs/graphql';

const Decimal = (description: string, nullable = false): PropertyDecorator =>
  Field(() => DecimalScalar, { description, nullable });

@ObjectType({ description: "A register's money of one payment type, in one period." })
export class TakingsTotal {
  @Field({ description: 'The code of the payment type.' })
  paymentType!: string;

  @Field({ description: 'Its name.' })
  name!: string;

  @Field({ description: 'Whether it is cash.' })
  isCash!: boolean;

  @Decimal('The float, which counts with the first kind of cash.')
  startingFloat!: Amount;

  @Decimal('Payments and sales.')
  income!: Amount;

  @Decimal('Refunds, payouts and voided payments.')
  outgoings!: Amount;

  @Decimal('The float and the income, less the outgoings.')
  expected!: Amount;

  @Decimal('What staff counted, with the float. Null if they did not.', true)
  counted!: Amount | null;

  @Decimal('A surplus, or a shortfall if negative. Null if nothing was counted.', true)
  difference!: Amount | null;
}

@ObjectType({ description: 'What money came in or went out for.' })
export class TakingsPurpose {
  @Field({ description: 'The name of a type of charge, or of a payout or void.' })
  name!: string;

  @Decimal('What was received for it.')
  income!: Amount;

  @Decimal('What was given back.')
  outgoings!: Amount;
}

@ObjectType({ description: "A register's money in one period." })
export class Takings {
  @Field({ description: 'The ISO 4217 code of its amounts.' })
  currency!: string;

  @Field(() => [TakingsTotal], { description: 'By payment type, with cash first.' })
  totals!: TakingsTotal[];

  @Field(() => [TakingsPurpose], { description: 'The same money, by what it was for.' })
  purposes!: TakingsPurpose[];

  @Decimal('The cash that stays in the drawer.')
  startingFloat!: Amount;

  @Decimal('Payments and sales, of all payment types.')
  income!: Amount;

  @Decimal('Refunds, payouts and voided payments, of all payment types.')
  outgoings!: Amount;

  @Decimal('The cash that should be in the drawer, with the float.')
  inDrawer!: Amount;

  @Decimal(
    'The cash beyond the float, as counted if it was. Negative if the float needs topping up.',
  )
  bankable!: Amount;

  @Decimal('The surplus, or shortfall if negative, of all that was counted.', true)
  difference!: Amount | null;
}

@ObjectType({ description: 'The takings of one payment type on one day.' })
export class DayTakings {
  @Field(() => DateScalar, { description: "The day, on the library's clock." })
  day!: LocalDate;

  @Field({ description: 'The name of the payment type.' })
  name!: string;

  @Decimal('Income less outgoings.')
  amount!: Amount;
}

export type TotalFacts = Omit<TakingsTotal, 'expected' | 'difference'>;

export function takingsOf(
  currency: string,
  facts: TotalFacts[],
  purposes: TakingsPurpose[],
): Takings {
  const totals = facts.map((total) => {
    const expected = total.startingFloat + total.income - total.outgoings;
    return {
      ...total,
      expected,
      difference: total.counted === null ? null : total.counted - expected,
    };
  });
  const cash = totals.filter(({ isCash }) => isCash);
  const differences = totals.flatMap(({ difference }) => difference ?? []);
  return {
    currency,
    totals,
    purposes,
    startingFloat: sumOf(totals.map((it) => it.startingFloat)),
    income: sumOf(totals.map((it) => it.income)),
    outgoings: sumOf(totals.map((it) => it.outgoings)),
    inDrawer: sumOf(cash.map((it) => it.expected)),
    bankable: sumOf(cash.map((it) => (it.counted ?? it.expected) - it.startingFloat)),
    difference: differences.length > 0 ? sumOf(differences) : null,
  };
}
