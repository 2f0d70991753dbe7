import { CIRCULATION_EVENTS } from '@carrel/circulation';
import { Database, Outbox, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../outbox/notice-queue';

/** CHECKOUT_NOTE, to the library that lent. One that has no address reads its notes in the console. */
@Injectable()
export class CheckoutNotes implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(CIRCULATION_EVENTS.NOTE_WRITTEN, 'notice', (tx, { ids }) =>
      this.tell(tx, ids),
    );
  }

  /** The loans are locked, so that none is anonymised between here and its message. */
  private async tell(tx: Transaction, loanIds: number[]): Promise<void> {
    const loans = await this.db.query<{
      loanId: number;
      libraryCode: string;
      email: string | null;
    }>(
      tx,
      `SELECT id AS loanId, library_code AS libraryCode, (SELECT email FROM library WHERE code = library_code) AS email
       FROM loan WHERE id IN (?) AND note IS NOT NULL FOR UPDATE`,
      [loanIds],
    );
    await this.queue.add(
      tx,
      loans.flatMap(({ loanId, libraryCode, email }) =>
        email
          ? [{ code: 'CHECKOUT_NOTE', toAddress: email, libraryCode, about: [{ loanId }] }]
          : [],
      ),
    );
  }
}
