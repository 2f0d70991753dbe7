import { Field, ObjectType } from '@nestjs/graphql';

@ObjectType({ description: 'A problem that the caller can fix. Nothing was changed.' })
export class UserError {
  @Field({ description: 'A stable name such as REQUIRED, INVALID, TAKEN or NOT_FOUND.' })
  code!: string;

  @Field({ description: 'The cause, in words for a person.' })
  message!: string;

  @Field(() => [String], { nullable: true, description: 'The path to the input field at fault.' })
  field!: string[] | null;

  @Field(() => Boolean, {
    description:
      'Whether it is a block that someone with the permission can override, by sending again with its code and a reason.',
    middleware: [async (_, next) => (await next()) ?? false],
  })
  isOverridable?: boolean;
}

@ObjectType('Payload', { description: 'The answer of a mutation that has nothing to return.' })
export class Payload {
  @Field(() => [UserError], { description: 'Empty when the mutation succeeded.' })
  userErrors!: UserError[];
}

export interface Refused {
  ok: false;
  errors: UserError[];
}
export type Result<T> = { ok: true; value: T } | Refused;

export function ok(): Result<null>;
export function ok<T>(value: T): Result<T>;
export function ok(value: unknown = null): Result<unknown> {
  return { ok: true, value };
}

export function userError(code: string, message: string, field?: string): UserError {
  return { code, message, field: field ? field.split('.') : null };
}

export function refuse(code: string, message: string, field?: string): Refused {
  return refuseAll([userError(code, message, field)]);
}

export function refuseAll(errors: UserError[]): Refused {
  return { ok: false, errors };
}

export function isRefused(value: unknown): value is Refused {
  return typeof value === 'object' && value !== null && 'ok' in value && value.ok === false;
}

export function toPayload<Key extends string, T>(
  key: Key,
  result: Result<T>,
): Payload & Record<Key, T | null> {
  const subject = { [key]: result.ok ? result.value : null } as Record<Key, T | null>;
  return { ...subject, ...toEmptyPayload(result) };
}

export function toEmptyPayload(result: Result<unknown>): Payload {
  return { userErrors: result.ok ? [] : result.errors };
}
