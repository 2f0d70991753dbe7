import { addDays, DateScalar, type LocalDate } from '@carrel/core';
import { Field, ObjectType } from '@nestjs/graphql';
import type { MarkedDay } from './closures';

@ObjectType({ description: 'Closed days that follow each other for one reason.' })
export class ClosedRun {
  @Field({ description: 'The holiday or the reason.' })
  title!: string;

  @Field(() => DateScalar, { description: 'The first day.' })
  from!: LocalDate;

  @Field(() => DateScalar, { description: 'The last day.' })
  to!: LocalDate;
}

export function runsOf(days: MarkedDay[]): ClosedRun[] {
  const runs: ClosedRun[] = [];
  for (const { date, closure } of days.filter(({ isOpen }) => !isOpen)) {
    const last = runs.at(-1);
    if (last?.title === closure.title && addDays(last.to, 1) === date) last.to = date;
    else runs.push({ title: closure.title, from: date, to: date });
  }
  return runs;
}
