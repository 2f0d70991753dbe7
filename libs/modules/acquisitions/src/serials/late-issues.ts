import {
  Clock,
  Idempotency,
  ok,
  quoted,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { KohaRows } from '../koha/koha-rows';
import { type Claimed, VendorMail } from '../vendors/vendor-mail';
import { IssueStatus } from './serial-issue.entity';
import { ISSUE_TABLE, SerialIssues } from './serial-issues';

const MOST_AT_ONCE = 500;

@Injectable()
export class LateIssues {
  constructor(
    private readonly idempotency: Idempotency,
    private readonly editor: RecordEditor,
    private readonly issues: SerialIssues,
    private readonly koha: KohaRows,
    private readonly mail: VendorMail,
    private readonly clock: Clock,
  ) {}

  async ids(ctx: RequestContext, limit: number, vendorId?: string): Promise<number[]> {
    const { nodes } = await this.issues.page(ctx, { limit, filter: { isLate: true, vendorId } });
    return nodes.map(({ id }) => id);
  }

  /** One letter for each vendor and library. If one of them can't be written, none is. */
  async claim(
    ctx: RequestContext,
    chosen: number[],
    code: string | null,
    key?: string | null,
  ): Promise<Result<unknown>> {
    const ids = [...new Set(chosen)].sort((a, b) => a - b);
    if (ids.length === 0 || ids.length > MOST_AT_ONCE)
      return refuse('INVALID', `Choose from 1 to ${MOST_AT_ONCE} issues.`, 'ids');
    return this.idempotency.transaction(ctx, key, ['claim issues', ids, code], async (tx) => {
      const claimedOn = await this.clock.today(tx);
      const claimed: Claimed[] = [];
      for (const id of ids) {
        const counted = await this.issues.withIssue(
          tx,
          id,
          async (_, { label, status, claimCount }, { vendorId, libraryCode }) => {
            if (status === IssueStatus.ARRIVED)
              return refuse('ARRIVED', `${quoted(label)} has come already.`);
            if (code && vendorId === null)
              return refuse(
                'NO_VENDOR',
                `The subscription of ${quoted(label)} has no vendor to write to.`,
              );
            claimed.push({ id, vendorId: vendorId ?? 0, libraryCode });
            return this.editor.update(tx, ISSUE_TABLE, id, {
              claimedOn,
              claimCount: claimCount + 1,
            });
          },
        );
        if (!counted.ok) return counted;
      }
      if (!code) return ok(0);
      const sent = await this.mail.writeClaims(
        tx,
        claimed,
        { module: 'claimissues', code },
        async (own) => ({ serials: await this.koha.serials(tx, own) }),
      );
      return sent.ok ? ok(0) : sent;
    });
  }
}
