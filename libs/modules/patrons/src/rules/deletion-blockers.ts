import { Database, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** Names those of the patrons who must not be deleted, each with the reason. */
export type DeletionBlocker = (
  ctx: RequestContext,
  patronIds: number[],
) => Promise<{ patronId: number; reason: string }[]>;

/** The port through which later modules say that a patron has loans, debts and the like. */
@Injectable()
export class DeletionBlockers {
  private readonly blockers: DeletionBlocker[] = [(ctx, ids) => this.guarantors(ctx, ids)];

  constructor(private readonly db: Database) {}

  register(blocker: DeletionBlocker): void {
    this.blockers.push(blocker);
  }

  async reasons(ctx: RequestContext, patronIds: number[]): Promise<Map<number, string[]>> {
    const reasons = new Map<number, string[]>();
    for (const blocker of patronIds.length > 0 ? this.blockers : []) {
      for (const { patronId, reason } of await blocker(ctx, patronIds)) {
        reasons.set(patronId, [...(reasons.get(patronId) ?? []), reason]);
      }
    }
    return reasons;
  }

  private guarantors(ctx: RequestContext, ids: number[]): ReturnType<DeletionBlocker> {
    return this.db.query(
      ctx,
      'SELECT DISTINCT guarantor_id AS patronId, ? AS reason FROM patron_guarantor WHERE guarantor_id IN (?)',
      ["The patron is someone's guarantor.", ids],
    );
  }
}
