import { amountOf, DateScalar, decimalOf, DecimalScalar, Payload } from '@carrel/core';
import { applyDecorators, type Type } from '@nestjs/common';
import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, PrimaryGeneratedColumn } from 'typeorm';

// Columns that are published under their own names, beside those of `@carrel/core`.

export const NOTE_LENGTH = 2000;

export const Key = (description: string): PropertyDecorator =>
  applyDecorators(
    PrimaryGeneratedColumn(),
    Field(() => ID, { description }),
  );

export const RequiredText = (description: string, length = 255): PropertyDecorator =>
  applyDecorators(
    Column('varchar', { length }),
    Field(() => String, { description }),
  );

/** Without `initial`, it is required. */
export const Count = (description: string, initial?: number): PropertyDecorator =>
  applyDecorators(
    Column('int', { default: initial }),
    Field(() => Int, { description }),
  );

export const OptionalCount = (description: string): PropertyDecorator =>
  applyDecorators(
    Column('int', { nullable: true }),
    Field(() => Int, { nullable: true, description }),
  );

export const Day = (description: string, nullable = false): PropertyDecorator =>
  applyDecorators(
    Column('date', { nullable }),
    Field(() => DateScalar, { nullable, description }),
  );

export const OptionalDay = (description: string): PropertyDecorator => Day(description, true);

export function Price(description: string): PropertyDecorator {
  // Read back in its shortest form, so that "2.50" and "2.500000" are no change.
  const transformer = {
    to: (value: unknown) => value,
    from: (value: string | null) => value && decimalOf(amountOf(value)),
  };
  return applyDecorators(
    Column('decimal', { transformer }),
    Field(() => DecimalScalar, { description }),
  );
}

/** The GraphQL type of a mutation's answer, with the changed row under `key`. */
export function payloadOf(name: string, key: string, row: Type): Type<Payload> {
  @ObjectType(`${name}Payload`, { description: `The answer of a mutation on a ${name}.` })
  class RowPayload extends Payload {}
  Field(() => row, { nullable: true, description: 'Null if refused.' })(RowPayload.prototype, key);
  return RowPayload;
}
