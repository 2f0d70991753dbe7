import type { Type } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { And, Between, Equal, FindOperator, In, Like } from 'typeorm';
import { escapeLike } from '../database/rows';
import { DateScalar, type LocalDate } from '../time/local-date';

@InputType({ description: 'Conditions on text. Case and accents are ignored.' })
export class StringFilter {
  @Field(() => String, { nullable: true, description: 'Equal to this.' })
  eq?: string | null;

  @Field(() => [String], { nullable: true, description: 'Equal to one of these.' })
  in?: string[] | null;

  @Field(() => String, { nullable: true, description: 'Has this anywhere in it.' })
  contains?: string | null;
}

@InputType({ description: 'A range of days with both ends included. Either may be left open.' })
export class DateRange {
  @Field(() => DateScalar, { nullable: true, description: 'The first day.' })
  from?: LocalDate | null;

  @Field(() => DateScalar, { nullable: true, description: 'The last day.' })
  to?: LocalDate | null;
}

@InputType({ description: 'Conditions on a day.' })
export class DateFilter {
  @Field(() => DateScalar, { nullable: true, description: 'On this day.' })
  eq?: LocalDate | null;

  @Field(() => DateRange, { nullable: true, description: 'Within these days.' })
  between?: DateRange | null;
}

@InputType({ description: 'Conditions on an id.' })
export class IdFilter {
  @Field(() => ID, { nullable: true, description: 'Equal to this.' })
  eq?: string | null;

  @Field(() => [ID], { nullable: true, description: 'Equal to one of these.' })
  in?: string[] | null;
}

/** The `eq` and `in` operators for one enum. */
export function enumFilter(name: string, values: object): Type {
  @InputType(`${name}Filter`, { description: `Conditions on a ${name}.` })
  class EnumFilter {
    @Field(() => values, { nullable: true, description: 'Equal to this.' })
    eq?: string | null;

    @Field(() => [values], { nullable: true, description: 'Equal to one of these.' })
    in?: string[] | null;
  }
  return EnumFilter;
}

export function conditionOf(filter: StringFilter & DateFilter): FindOperator<string> | null {
  const conditions = [
    filter.eq != null && Equal(filter.eq),
    filter.in && In(filter.in),
    filter.contains != null && Like(`%${escapeLike(filter.contains)}%`),
    filter.between &&
      Between(filter.between.from ?? '1000-01-01', filter.between.to ?? '9999-12-31'),
  ].filter((condition) => condition instanceof FindOperator);
  return conditions.length > 0 ? And(...conditions) : null;
}
