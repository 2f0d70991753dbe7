import {
  Database,
  normaliseCode,
  ok,
  quoted,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type LoanSet, LoanSets } from '../data/loan-sets';
import type { NoticeSubject } from '../rendering/notice-request';
import { type NoticeKind, NoticeTopic } from '../templates/notice-kinds';

/** What staff have picked. What they leave open is chosen to fit. */
export interface PreviewChoice {
  libraryCode?: string | null;
  cardNumber?: string | null;
  barcode?: string | null;
}

export interface Sample {
  subject: NoticeSubject;
  /** Said if other loans stand in for those that the notice is about. */
  note?: string;
  /** What could not be found, so that its fields are empty. */
  lack?: string;
}

interface Picked {
  libraryCode: string | null;
  patronId: number | null;
  itemId: number | null;
}

const LOAN_WORDS: Record<LoanSet, string> = {
  OPEN: 'loan',
  TIMELY: 'loan that is not yet due',
  OVERDUE: 'overdue loan',
  LENT_TODAY: 'loan of today',
  RETURNED: 'returned loan',
  RETURNED_TODAY: 'return of today',
};

const REQUESTS = {
  RECALL: { table: 'recall', key: 'recallId', noun: 'recall' },
  ARTICLE_REQUEST: { table: 'article_request', key: 'articleRequestId', noun: 'article request' },
};

/** Finds a real patron, loan, hold or transfer to preview a notice on. */
@Injectable()
export class PreviewSubjects {
  constructor(
    private readonly db: Database,
    private readonly loans: LoanSets,
  ) {}

  async choose(
    ctx: RequestContext,
    kind: NoticeKind,
    choice: PreviewChoice,
  ): Promise<Result<Sample>> {
    const [card, barcode] = [choice.cardNumber, choice.barcode].map((code) =>
      normaliseCode(code ?? ''),
    );
    const patronId = card
      ? await this.idOf(ctx, 'SELECT id FROM patron WHERE card_number = ?', card)
      : null;
    if (card && !patronId)
      return refuse('NOT_FOUND', `No patron has the card ${quoted(card)}.`, 'cardNumber');
    const itemId = barcode
      ? await this.idOf(ctx, 'SELECT id FROM item WHERE barcode = ?', barcode)
      : null;
    if (barcode && !itemId)
      return refuse('NOT_FOUND', `No item has the barcode ${quoted(barcode)}.`, 'barcode');
    const picked = { libraryCode: choice.libraryCode ?? null, patronId, itemId };
    const sample = await this.sampleOf(ctx, kind, picked);
    if (kind.topic !== NoticeTopic.TRANSFER && !sample.subject.values) {
      sample.subject.patronId ??= patronId ?? (await this.anyPatron(ctx, picked));
    }
    for (const [name, value] of Object.entries(kind.values ?? {}))
      sample.subject.values = { ...sample.subject.values, [name]: value.sample };
    return ok(sample);
  }

  private async sampleOf(
    ctx: RequestContext,
    { topic, loans, lineType }: NoticeKind,
    picked: Picked,
  ): Promise<Sample> {
    if (topic === NoticeTopic.HOLD) return this.hold(ctx, picked);
    if (topic === NoticeTopic.RECALL || topic === NoticeTopic.ARTICLE_REQUEST)
      return this.request(ctx, REQUESTS[topic], picked);
    if (topic === NoticeTopic.TRANSFER) return this.transfer(ctx, picked);
    if (topic === NoticeTopic.CREDIT || topic === NoticeTopic.DEBIT)
      return this.accountLine(ctx, topic === NoticeTopic.CREDIT, lineType, picked);
    if (!loans) return { subject: {} };
    if (topic === NoticeTopic.LOAN && picked.itemId) return this.loanOfItem(ctx, picked);
    // To show a chosen patron's other loans as overdue would say something untrue about them.
    const standIns: LoanSet[] = loans === 'RETURNED_TODAY' ? ['RETURNED', 'OPEN'] : ['OPEN'];
    for (const set of loans === 'OVERDUE' && picked.patronId ? [loans] : [loans, ...standIns]) {
      const patronId =
        picked.patronId ?? (await this.loans.fittingPatron(ctx, set, picked.libraryCode));
      const loanIds = patronId ? await this.loans.ofPatron(ctx, set, patronId) : [];
      if (loanIds.length === 0) continue;
      return {
        subject:
          topic === NoticeTopic.LOAN ? { patronId, loanId: loanIds[0] } : { patronId, loanIds },
        note: set === loans ? undefined : `There is no ${LOAN_WORDS[loans]}, so another stands in.`,
      };
    }
    return { subject: { loanIds: [] }, lack: lackOf(LOAN_WORDS[loans], picked) };
  }

  private async loanOfItem(ctx: RequestContext, picked: Picked): Promise<Sample> {
    const { itemId, patronId } = picked;
    const [loan] = await this.db.query<NoticeSubject>(
      ctx,
      `SELECT id AS loanId, patron_id AS patronId FROM loan
       WHERE item_id = ? AND patron_id = COALESCE(?, patron_id) ORDER BY id DESC LIMIT 1`,
      [itemId, patronId],
    );
    return loan
      ? { subject: loan }
      : { subject: { itemId, loanIds: [] }, lack: lackOf('loan', picked) };
  }

  private async hold(ctx: RequestContext, picked: Picked): Promise<Sample> {
    const { libraryCode, patronId, itemId } = picked;
    const [hold] = await this.db.query<NoticeSubject>(
      ctx,
      `SELECT id AS holdId, patron_id AS patronId, COALESCE(?, pickup_library_code) AS branchCode,
         COALESCE(?, item_id, requested_item_id, (SELECT MIN(id) FROM item WHERE record_id = hold.record_id)) AS itemId
       FROM hold
       WHERE state IN ('WAITING', 'IN_TRANSIT', 'QUEUED') AND patron_id = COALESCE(?, patron_id)
         AND record_id = COALESCE((SELECT record_id FROM item WHERE id = ?), record_id)
       ORDER BY state = 'WAITING' DESC, pickup_library_code <=> ? DESC, id DESC LIMIT 1`,
      [libraryCode, itemId, patronId, itemId, libraryCode],
    );
    return hold ? { subject: hold } : { subject: { itemId }, lack: lackOf('hold', picked) };
  }

  /** A recall that waits, or else the newest, since that has the most to show. */
  private async request(
    ctx: RequestContext,
    { table, key, noun }: (typeof REQUESTS)['RECALL'],
    picked: Picked,
  ): Promise<Sample> {
    const { libraryCode, patronId, itemId } = picked;
    const [subject] = await this.db.query<NoticeSubject>(
      ctx,
      `SELECT request.id AS ${key}, patron_id AS patronId, COALESCE(?, pickup_library_code) AS branchCode, ? AS itemId
       FROM ${table} request JOIN patron ON patron.id = patron_id
       WHERE patron_id = COALESCE(?, patron_id)
         AND record_id = COALESCE((SELECT record_id FROM item WHERE id = ?), record_id)
       ORDER BY request.state = 'WAITING' DESC, request.id DESC LIMIT 1`,
      [libraryCode, itemId, patronId, itemId],
    );
    return subject ? { subject } : { subject: { itemId }, lack: lackOf(noun, picked) };
  }

  /** The newest of the notice's own type, or else of its side of the ledger. */
  private async accountLine(
    ctx: RequestContext,
    isCredit: boolean,
    lineType: string | undefined,
    picked: Picked,
  ): Promise<Sample> {
    const whose = lineType === 'PURCHASE' ? 'TRUE' : 'patron.id = COALESCE(?, patron.id)';
    for (const type of lineType ? [lineType, null] : [null]) {
      const [line] = await this.db.query<{ id: number; patronId: number; branchCode: string }>(
        ctx,
        `SELECT line.id, patron.id AS patronId, line.library_code AS branchCode
         FROM account_line line LEFT JOIN patron ON patron.id = patron_id
         WHERE is_credit = ? AND ${type ? 'type = ?' : 'NOT type <=> ?'} AND ${whose} ORDER BY line.id DESC LIMIT 1`,
        [isCredit, type ?? 'VOID', picked.patronId],
      );
      if (!line) continue;
      const { id, patronId, branchCode } = line;
      return {
        subject: {
          patronId,
          branchCode: picked.libraryCode ?? branchCode,
          values: { accountlines_id: id },
        },
        note:
          lineType && !type
            ? `There is no line of type ${lineType}, so another stands in.`
            : undefined,
      };
    }
    return { subject: {}, lack: lackOf(isCredit ? 'payment or credit' : 'charge', picked) };
  }

  /** An item that is not travelling is shown as going home. */
  private async transfer(ctx: RequestContext, picked: Picked): Promise<Sample> {
    const [transfer] = await this.db.query<NoticeSubject>(
      ctx,
      `SELECT item.id AS itemId, COALESCE(to_library_code, home_library_code) AS branchCode
       FROM item LEFT JOIN transfer ON open_item_id = item.id
       WHERE item.id = COALESCE(?, (SELECT MAX(open_item_id) FROM transfer), (SELECT MAX(id) FROM item))`,
      [picked.itemId],
    );
    return transfer
      ? { subject: transfer }
      : { subject: {}, lack: 'There is no item, so its fields are empty.' };
  }

  /** The newest, since the oldest is the administrator. */
  private async anyPatron(ctx: RequestContext, { libraryCode }: Picked): Promise<number | null> {
    const local = await this.idOf(
      ctx,
      'SELECT MAX(id) AS id FROM patron WHERE library_code = ?',
      libraryCode,
    );
    return local ?? this.idOf(ctx, 'SELECT MAX(id) AS id FROM patron');
  }

  private async idOf(
    ctx: RequestContext,
    sql: string,
    ...values: unknown[]
  ): Promise<number | null> {
    const [row] = await this.db.query<{ id: number | null }>(ctx, sql, values);
    return row?.id ?? null;
  }
}

function lackOf(what: string, { patronId, itemId }: Picked): string {
  const who = patronId ? 'This patron has' : itemId ? 'This item has' : 'There is';
  return `${who} no ${what}${patronId && itemId ? ' of this item' : ''}, so those fields are empty.`;
}
