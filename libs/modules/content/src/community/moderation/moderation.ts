import {
  switchedLog,
  formatCount,
  Payload,
  refuse,
  type Refused,
  type RequestContext,
  type Result,
  toPayload,
} from '@carrel/core';
import type { Patron, PatronSearch } from '@carrel/patrons';
import { Field, Int, ObjectType } from '@nestjs/graphql';

export const MODERATION_LOG = switchedLog(
  'MODERATION',
  'Moderation',
  'ModerationLog',
  'comments, tags, lists and problem reports by staff',
);

const MOST_AT_ONCE = 1000;

export function overBulkLimit(ids: number[]): Refused | null {
  return ids.length > MOST_AT_ONCE
    ? refuse('TOO_MANY', `Choose at most ${formatCount(MOST_AT_ONCE)} at a time.`, 'ids')
    : null;
}

@ObjectType({ description: 'The answer of a mutation on several comments, tags or reports.' })
export class ModerationPayload extends Payload {
  @Field(() => Int, {
    nullable: true,
    description: 'How many changed. One that has gone, or was so already, is passed over.',
  })
  count!: number | null;
}

export async function counted(result: Promise<Result<number>>): Promise<ModerationPayload> {
  return toPayload('count', await result);
}

export const PATRON_FIELD = {
  nullable: true,
  description: 'Null for a caller who may not view patrons.',
};

export async function patronIfPermitted(
  ctx: RequestContext,
  patrons: PatronSearch,
  id: number,
): Promise<Patron | null> {
  return ctx.may('borrowers.list_borrowers') ? patrons.byId(ctx, id) : null;
}
