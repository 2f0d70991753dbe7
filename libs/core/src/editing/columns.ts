import { applyDecorators } from '@nestjs/common';
import { Field } from '@nestjs/graphql';
import { Column } from 'typeorm';
import { amountOf, decimalOf, DecimalScalar } from '../money/money';

/** A text column that may be empty, published under the same name. */
export function OptionalText(description: string, length = 255): PropertyDecorator {
  return applyDecorators(
    Column('varchar', { length, nullable: true }),
    Field(() => String, { nullable: true, description }),
  );
}

/** An amount of money that may be empty, held as a decimal string. */
export function OptionalDecimal(description: string): PropertyDecorator {
  // Read back in its shortest form, so that "2.50" and "2.500000" are no change.
  const transformer = {
    to: (value: unknown) => value,
    from: (value: string | null) => value && decimalOf(amountOf(value)),
  };
  return applyDecorators(
    Column('decimal', { nullable: true, transformer }),
    Field(() => DecimalScalar, { nullable: true, description }),
  );
}

/** A yes-or-no column that starts as no, published under the same name. */
export function Flag(description: string): PropertyDecorator {
  return applyDecorators(
    Column('boolean', { default: false }),
    Field(() => Boolean, { description }),
  );
}
