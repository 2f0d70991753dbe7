import { CIRCULATION_EVENTS } from '@carrel/circulation';
import { Database, Outbox, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../sending/outbox/notice-queue';

const ARTICLE_CODES = [
  [CIRCULATION_EVENTS.ARTICLE_REQUESTED, 'AR_REQUESTED'],
  [CIRCULATION_EVENTS.ARTICLE_PENDING, 'AR_PENDING'],
  [CIRCULATION_EVENTS.ARTICLE_PROCESSING, 'AR_PROCESSING'],
  [CIRCULATION_EVENTS.ARTICLE_COMPLETED, 'AR_COMPLETED'],
  [CIRCULATION_EVENTS.ARTICLE_CANCELLED, 'AR_CANCELED'],
] as const;

interface Addressed {
  id: number;
  patronId: number;
  libraryCode: string;
}

const OF_REQUEST = 'SELECT id, patron_id AS patronId, pickup_library_code AS libraryCode';

/** What patrons are told of recalls and article requests: by e-mail, or in print if they have none. */
@Injectable()
export class RequestNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(CIRCULATION_EVENTS.RECALL, 'notices', (tx, { ids }) =>
      this.askForReturn(tx, ids),
    );
    this.outbox.listen(CIRCULATION_EVENTS.RECALL_WAITING, 'notices', (tx, { ids }) =>
      this.tellWaiting(tx, ids),
    );
    for (const [event, code] of ARTICLE_CODES)
      this.outbox.listen(event, 'notices', (tx, { ids }) => this.tellOfArticles(tx, code, ids));
  }

  /** It is about the loan alone, so that no template can tell the borrower who recalled it. */
  private async askForReturn(tx: Transaction, recallIds: number[]): Promise<void> {
    const loans = await this.db.query<Addressed & { whileDueAt: Date }>(
      tx,
      `SELECT loan.id, loan.patron_id AS patronId, library_code AS libraryCode, due_at AS whileDueAt
       FROM recall JOIN loan ON loan.id = loan_id WHERE recall.id IN (?) AND loan.ended_at IS NULL`,
      [recallIds],
    );
    await this.queue.add(
      tx,
      loans.map(({ id: loanId, whileDueAt, ...to }) => ({
        ...to,
        code: 'RETURN_RECALLED_ITEM',
        about: [{ loanId, whileDueAt }],
      })),
    );
  }

  private async tellWaiting(tx: Transaction, ids: number[]): Promise<void> {
    const sql = `${OF_REQUEST} FROM recall WHERE id IN (?) AND state = 'WAITING'`;
    const recalls = await this.db.query<Addressed>(tx, sql, [ids]);
    await this.queue.add(
      tx,
      recalls.map(({ id: recallId, ...to }) => ({
        ...to,
        code: 'PICKUP_RECALLED_ITEM',
        about: [{ recallId, whileWaiting: true }],
      })),
    );
  }

  private async tellOfArticles(tx: Transaction, code: string, ids: number[]): Promise<void> {
    const sql = `${OF_REQUEST} FROM article_request WHERE id IN (?) AND patron_id IS NOT NULL`;
    const requests = await this.db.query<Addressed>(tx, sql, [ids]);
    await this.queue.add(
      tx,
      requests.map(({ id: articleRequestId, ...to }) => ({
        ...to,
        code,
        about: [{ articleRequestId }],
      })),
    );
  }
}
