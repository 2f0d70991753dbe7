import { Database, ok, refuse, RequestContext, type Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { LoanSets } from '../data/loan-sets';
import { NoticeDocuments } from '../documents/notice-documents';
import { NoticeRenderer } from '../rendering/notice-renderer';
import type { NoticeRequest } from '../rendering/notice-request';
import { canonicalCode, kindOf, usualModuleOf } from '../templates/notice-kinds';
import { Transport } from '../templates/transport';

export enum PatronSlipKind {
  ISSUESLIP = 'ISSUESLIP',
  ISSUEQSLIP = 'ISSUEQSLIP',
  CHECKINSLIP = 'CHECKINSLIP',
  OVERDUE_SLIP = 'OVERDUE_SLIP',
}

export interface Slip {
  title: string;
  document: string;
}

type SlipRequest = Omit<NoticeRequest, 'module' | 'code' | 'transport'>;

const PATRON =
  'SELECT id AS patronId, language, library_code AS libraryCode FROM patron WHERE id = ?';

const AT_PICKUP = 'language, pickup_library_code AS libraryCode, pickup_library_code AS branchCode';

/** Makes the slips that the desk prints, from the templates of the library at which staff are working. */
@Injectable()
export class Slips {
  constructor(
    private readonly db: Database,
    private readonly loans: LoanSets,
    private readonly renderer: NoticeRenderer,
    private readonly documents: NoticeDocuments,
  ) {}

  async ofPatron(
    ctx: RequestContext,
    code: PatronSlipKind,
    patronId: number,
  ): Promise<Result<Slip>> {
    const [patron] = await this.db.query<SlipRequest>(ctx, PATRON, [patronId]);
    if (!patron) return refuse('NOT_FOUND', 'There is no such patron.');
    const loanIds = await this.loans.ofPatron(
      ctx,
      kindOf('circulation', code).loans ?? 'OPEN',
      patronId,
    );
    return this.print(ctx, code, { ...patron, loanIds });
  }

  /** Its `branch` is the library at which the hold is collected. */
  async ofHold(ctx: RequestContext, holdId: number): Promise<Result<Slip>> {
    const [hold] = await this.db.query<SlipRequest>(
      ctx,
      `SELECT hold.id AS holdId, ${AT_PICKUP}
       FROM hold JOIN patron ON patron.id = patron_id WHERE hold.id = ? AND ended_at IS NULL`,
      [holdId],
    );
    return hold
      ? this.print(ctx, 'HOLD_SLIP', hold)
      : refuse('NOT_FOUND', 'There is no such hold, or it has ended.');
  }

  /** Its `branch` is the library at which the item is collected. */
  async ofRecall(ctx: RequestContext, recallId: number): Promise<Result<Slip>> {
    const [recall] = await this.db.query<SlipRequest>(
      ctx,
      `SELECT recall.id AS recallId, ${AT_PICKUP} FROM recall JOIN patron ON patron.id = patron_id
       WHERE recall.id = ? AND item_id IS NOT NULL AND ended_at IS NULL`,
      [recallId],
    );
    return recall
      ? this.print(ctx, 'RECALL_REQUESTER_DET', recall)
      : refuse('NOT_FOUND', 'There is no such recall, or no item is set aside for it.');
  }

  async ofArticleRequest(ctx: RequestContext, id: number): Promise<Result<Slip>> {
    const [request] = await this.db.query<SlipRequest>(
      ctx,
      `SELECT request.id AS articleRequestId, ${AT_PICKUP}
       FROM article_request request JOIN patron ON patron.id = patron_id WHERE request.id = ?`,
      [id],
    );
    return request
      ? this.print(ctx, 'AR_SLIP', request)
      : refuse('NOT_FOUND', 'There is no such article request, or its patron is gone.');
  }

  /** It is the sender's template, and its `branch` is the destination. */
  async ofTransfer(ctx: RequestContext, transferId: number): Promise<Result<Slip>> {
    const [transfer] = await this.db.query<SlipRequest>(
      ctx,
      `SELECT item_id AS itemId, NULL AS language, from_library_code AS libraryCode, to_library_code AS branchCode
       FROM transfer WHERE id = ?`,
      [transferId],
    );
    if (!transfer) return refuse('NOT_FOUND', 'There is no such transfer.');
    return this.print(ctx, 'TRANSFERSLIP', transfer, transfer.libraryCode);
  }

  async ofAccount(ctx: RequestContext, patronId: number): Promise<Result<Slip>> {
    const [patron] = await this.db.query<SlipRequest>(ctx, PATRON, [patronId]);
    return patron
      ? this.print(ctx, 'ACCOUNTS_SUMMARY', patron)
      : refuse('NOT_FOUND', 'There is no such patron.');
  }

  /** From its type's own template if there is one, and as of the library at which it was made. */
  async ofLine(ctx: RequestContext, lineId: number, of: 'account' | 'sale'): Promise<Result<Slip>> {
    const [line] = await this.db.query<SlipRequest & { type: string; isCredit: number }>(
      ctx,
      `SELECT patron.id AS patronId, language, line.library_code AS libraryCode, type, is_credit AS isCredit
       FROM account_line line LEFT JOIN patron ON patron.id = patron_id
       WHERE line.id = ? AND patron_id IS ${of === 'sale' ? '' : 'NOT'} NULL`,
      [lineId],
    );
    if (!line) return refuse('NOT_FOUND', 'There is no such line.');
    const request = { ...line, values: { accountlines_id: lineId } };
    const libraryCode = line.libraryCode ?? undefined;
    const side = line.isCredit ? 'CREDIT' : 'DEBIT';
    const own = await this.print(ctx, canonicalCode(`${side}_${line.type}`), request, libraryCode);
    if (own.ok || own.errors[0].code !== 'NO_TEMPLATE') return own;
    const code = line.type === 'PURCHASE' ? 'RECEIPT' : `ACCOUNT_${side}`;
    return this.print(ctx, code, request, libraryCode);
  }

  private async print(
    ctx: RequestContext,
    code: string,
    request: SlipRequest,
    libraryCode = ctx.actor?.libraryCode ?? request.libraryCode,
  ): Promise<Result<Slip>> {
    const key = { module: usualModuleOf(code), code, transport: Transport.PRINT, libraryCode };
    const [rendered] = await this.renderer.renderAll(ctx, [{ ...request, ...key }]);
    if (!rendered.ok) return rendered;
    if (!rendered.value.body.trim())
      return refuse('EMPTY', `The template of ${code} gave an empty slip.`);
    const title = rendered.value.subject || code;
    const document = await this.documents.printable(ctx, [rendered.value], { title, isSlip: true });
    return ok({ title, document });
  }
}
