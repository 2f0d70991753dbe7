import { applyDecorators } from '@nestjs/common';
import { Field } from '@nestjs/graphql';
import { Column } from 'typeorm';

/** A text column that may be empty, published under the same name. */
export function OptionalText(description: string, length = 255): PropertyDecorator {
  return applyDecorators(
    Column('varchar', { length, nullable: true }),
    Field(() => String, { nullable: true, description }),
  );
}

/** A yes-or-no column that starts as no, published under the same name. */
export function Flag(description: string): PropertyDecorator {
  return applyDecorators(
    Column('boolean', { default: false }),
    Field(() => Boolean, { description }),
  );
}
