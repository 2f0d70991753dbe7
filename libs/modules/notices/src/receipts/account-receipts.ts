import { AUTOMATIC_EMAIL_RECEIPTS, CHARGES_SETTLED } from '@carrel/cash';
import {
  Database,
  isEmailAddress,
  ok,
  Outbox,
  Preferences,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../sending';

interface Line {
  type: string;
  patronId: number | null;
  libraryCode: string | null;
  email: string | null;
}

/** E-mails receipts. That of a payment is a job of its own, so nothing here can fail the payment. */
@Injectable()
export class AccountReceipts implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly preferences: Preferences,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(CHARGES_SETTLED, 'notices', (tx, { lineId }) => this.ofCredit(tx, lineId));
  }

  ofSale(ctx: RequestContext, lineId: number, address: string): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const [line, toAddress] = [await this.line(tx, lineId), address.trim()];
      if (line?.type !== 'PURCHASE') return refuse('NOT_FOUND', 'There is no such sale.', 'lineId');
      if (!isEmailAddress(toAddress))
        return refuse('INVALID', 'This is not an e-mail address.', 'address');
      const libraryCode = line.libraryCode ?? undefined;
      await this.queue.add(tx, [
        { code: 'RECEIPT', toAddress, libraryCode, values: { accountlines_id: lineId } },
      ]);
      return ok();
    });
  }

  private async ofCredit(tx: Transaction, lineId: number): Promise<void> {
    if (!(await this.preferences.get(tx, AUTOMATIC_EMAIL_RECEIPTS))) return;
    const line = await this.line(tx, lineId);
    // Without an address the queue would make a letter of it, which nobody has asked for.
    if (!line?.patronId || !line.email) return;
    // Locked, so that anonymising either has cleared these charges or will find this message.
    const charges = await this.db.query<{ loanId: number | null }>(
      tx,
      `SELECT loan_id AS loanId FROM account_entry JOIN account_line ON account_line.id = other_line_id
       WHERE line_id = ? LOCK IN SHARE MODE`,
      [lineId],
    );
    const loanIds = new Set(charges.flatMap(({ loanId }) => loanId ?? []));
    await this.queue.add(tx, [
      {
        code: `ACCOUNT_${line.type}`,
        patronId: line.patronId,
        libraryCode: line.libraryCode ?? undefined,
        about: [...loanIds].map((loanId) => ({ loanId })),
        values: { accountlines_id: lineId },
      },
    ]);
  }

  private async line(tx: Transaction, id: number): Promise<Line | undefined> {
    const sql = `SELECT type, patron_id AS patronId, line.library_code AS libraryCode,
        COALESCE(email, secondary_email, alternate_email) AS email
      FROM account_line line LEFT JOIN patron ON patron.id = patron_id WHERE line.id = ?`;
    return (await this.db.query<Line>(tx, sql, [id]))[0];
  }
}
