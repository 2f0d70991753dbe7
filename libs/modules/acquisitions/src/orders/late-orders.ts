import {
  AuditLog,
  Clock,
  Database,
  groupBy,
  Idempotency,
  type LocalDate,
  ok,
  refuse,
  refuseAll,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { KohaRows } from '../koha/koha-rows';
import { ACQUISITIONS_LOG } from '../logs';
import { type Claimed, VendorMail } from '../vendors/vendor-mail';
import { OrderLines } from './order-lines';
import { MOST_LINES, notAwaitedErrors } from './order-rules';

@Injectable()
export class LateOrders {
  constructor(
    private readonly db: Database,
    private readonly lines: OrderLines,
    private readonly koha: KohaRows,
    private readonly mail: VendorMail,
    private readonly audit: AuditLog,
    private readonly idempotency: Idempotency,
    private readonly clock: Clock,
  ) {}

  async ids(ctx: RequestContext, limit: number, vendorId?: string): Promise<number[]> {
    const { nodes } = await this.lines.page(ctx, { limit, filter: { isLate: true, vendorId } });
    return nodes.map(({ id }) => id);
  }

  async claimDays(ctx: RequestContext, lineId: number): Promise<LocalDate[]> {
    const claims = await ctx.load('order claims', lineId, async (ids) => {
      const sql =
        'SELECT order_line_id AS id, claimed_on AS day FROM order_claim WHERE order_line_id IN (?) ORDER BY 2';
      return groupBy(
        await this.db.query<{ id: number; day: LocalDate }>(ctx, sql, [ids]),
        ({ id }) => id,
      );
    });
    return claims?.map(({ day }) => day) ?? [];
  }

  /** One letter for each vendor and library. If one of them can't be written, none is. */
  async claim(
    ctx: RequestContext,
    chosen: number[],
    code: string | null,
    key?: string | null,
  ): Promise<Result<unknown>> {
    const ids = [...new Set(chosen)].sort((a, b) => a - b);
    if (ids.length === 0 || ids.length > MOST_LINES)
      return refuse('INVALID', `Choose from 1 to ${MOST_LINES} orders.`, 'ids');
    return this.idempotency.transaction(ctx, key, ['claim orders', ids, code], async (tx) => {
      const claimed: Claimed[] = [];
      for (const id of ids) {
        const found = await this.lines.withLine(
          tx,
          id,
          async (_, line, { orderedOn, vendorId, libraryCode }) => {
            const errors = notAwaitedErrors(line, orderedOn);
            return errors.length > 0 ? refuseAll(errors) : ok({ id, vendorId, libraryCode });
          },
        );
        if (!found.ok) return found;
        claimed.push(found.value);
      }
      const today = await this.clock.today(tx);
      await this.db.execute(tx, 'INSERT INTO order_claim (order_line_id, claimed_on) VALUES ?', [
        ids.map((id) => [id, today]),
      ]);
      await this.audit.record(
        tx,
        ACQUISITIONS_LOG,
        ids.map((id) => ({
          action: 'CLAIM',
          subjectType: 'order',
          subjectId: id,
          changes: { claimedOn: [null, today] },
        })),
      );
      if (!code) return ok(0);
      const sent = await this.mail.writeClaims(
        tx,
        claimed,
        { module: 'claimacquisition', code },
        async (own) => ({ orders: await this.koha.orders(tx, own) }),
      );
      return sent.ok ? ok(0) : sent;
    });
  }
}
