import { decimalIn, Money, userError, type UserError } from '@carrel/core';
import { Field, Int, ObjectType, registerEnumType } from '@nestjs/graphql';

export enum DischargeState {
  NONE = 'NONE',
  REQUESTED = 'REQUESTED',
  DISCHARGED = 'DISCHARGED',
}

registerEnumType(DischargeState, {
  name: 'DischargeState',
  description: 'How far a patron is with a discharge.',
  valuesMap: { DISCHARGED: { description: 'It lasts until its restriction is lifted.' } },
});

@ObjectType({ description: "A patron's discharge, and what stands in its way." })
export class DischargeStanding {
  @Field(() => DischargeState, { description: 'How far they are.' })
  state!: DischargeState;

  @Field(() => Date, { nullable: true, description: 'When it was asked for, or else granted.' })
  since!: Date | null;

  @Field(() => Int, { description: 'Items on loan. There must be none.' })
  loans!: number;

  @Field(() => Money, { description: 'What they owe. It must not be above zero.' })
  balance!: Money;

  @Field(() => Int, { description: 'The holds that a discharge cancels.' })
  holds!: number;

  @Field(() => String, {
    nullable: true,
    description: 'The address of the PDF. Null unless they are discharged and still owe nothing.',
  })
  letterUrl!: string | null;

  /** The request that waits, or the discharge that is in force. */
  dischargeId!: number | null;
}

export function obstaclesTo({
  loans,
  balance,
}: Pick<DischargeStanding, 'loans' | 'balance'>): UserError[] {
  const obstacles = [];
  if (loans > 0) {
    const items = loans === 1 ? '1 item is' : `${loans} items are`;
    obstacles.push(userError('HAS_LOANS', `${items} still on loan.`));
  }
  if (balance.amount > 0n) {
    const owed = `${decimalIn(balance.currency, balance.amount)} ${balance.currency}`;
    obstacles.push(userError('HAS_DEBT', `${owed} is still to be paid.`));
  }
  return obstacles;
}
