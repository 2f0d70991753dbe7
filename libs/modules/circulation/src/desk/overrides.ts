import {
  AuditLog,
  type AuditModule,
  normaliseText,
  type Permission,
  refuse,
  refuseAll,
  type Refused,
  type RequestContext,
  type Transaction,
  type UserError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Args, Field, InputType } from '@nestjs/graphql';

export const OVERRIDES_LOG: AuditModule = { name: 'OVERRIDES', label: 'Overrides' };
const MAX_REASON_LENGTH = 500;

@InputType('OverrideInput', {
  description: 'Blocks to go past. The blocks and the reason are always logged.',
})
export class Override {
  @Field(() => [String], { description: 'The codes of the blocks, as the refusal gave them.' })
  codes!: string[];

  @Field({ description: 'Why.' })
  reason!: string;
}

export function OverrideArg(permission: Permission): ParameterDecorator {
  return Args('override', {
    type: () => Override,
    nullable: true,
    description: `Needs the permission ${permission}.`,
  });
}

/** Null if nothing is left in the way. Otherwise every block is given again, so that all are seen together. */
export function refusalDespite(
  ctx: RequestContext,
  blocks: UserError[],
  override: Override | null | undefined,
  permission: Permission,
): Refused | null {
  if (blocks.length === 0) return null;
  if (
    !override ||
    blocks.some(({ code, isOverridable }) => !isOverridable || !override.codes.includes(code))
  ) {
    return refuseAll(blocks);
  }
  if (!ctx.may(permission))
    return refuse('NOT_ALLOWED', `Overriding this needs the permission ${permission}.`, 'override');
  const { length } = normaliseText(override.reason);
  return length > 0 && length <= MAX_REASON_LENGTH
    ? null
    : refuse(
        'REQUIRED',
        `Give a reason of at most ${MAX_REASON_LENGTH} characters.`,
        'override.reason',
      );
}

@Injectable()
export class OverrideLog {
  constructor(private readonly audit: AuditLog) {}

  async record(
    tx: Transaction,
    subject: { subjectType: string; subjectId: number },
    blocks: UserError[],
    override: Override | null | undefined,
  ): Promise<void> {
    if (!override || blocks.length === 0) return;
    await this.audit.record(tx, OVERRIDES_LOG, [
      {
        ...subject,
        action: 'OVERRIDE',
        changes: {
          blocks: [null, blocks.map(({ code }) => code)],
          reason: [null, normaliseText(override.reason)],
        },
      },
    ]);
  }
}
