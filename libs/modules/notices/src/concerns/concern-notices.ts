import { CATALOGER_EMAILS, CONCERN_ANSWERED, CONCERN_REPORTED } from '@carrel/content';
import { Clock, Database, Outbox, Preferences, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../sending/outbox/notice-queue';
import type { Row } from '../writing/data/shapes';

const PERSON = 'borrowernumber, title, firstname, preferred_name, surname, cardnumber, branchcode';

interface Ticket {
  values: Row;
  patronId: number;
  /** A letter in the post would be too much for these, so a reporter without an address gets none. */
  isReachable: boolean;
}

/** Koha's TICKET_ notices, with its `ticket` and `ticket_update`. */
@Injectable()
export class ConcernNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly preferences: Preferences,
    private readonly queue: NoticeQueue,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(CONCERN_REPORTED, 'notice', (tx, { concernId }) =>
      this.reported(tx, concernId),
    );
    this.outbox.listen(CONCERN_ANSWERED, 'notice', (tx, { replyId, resolves }) =>
      this.answered(tx, replyId, resolves ? 'TICKET_RESOLVE' : 'TICKET_UPDATE'),
    );
  }

  private async reported(tx: Transaction, id: number): Promise<void> {
    const ticket = await this.ticketOf(tx, id);
    if (!ticket) return;
    const about = { patronId: ticket.patronId, values: { ticket: ticket.values } };
    const cataloguers = await this.preferences.get(tx, CATALOGER_EMAILS);
    await this.queue.add(tx, [
      ...(ticket.isReachable ? [{ ...about, code: 'TICKET_ACKNOWLEDGE' }] : []),
      ...cataloguers.map((toAddress) => ({ ...about, code: 'TICKET_NOTIFY', toAddress })),
    ]);
  }

  private async answered(tx: Transaction, id: number, code: string): Promise<void> {
    const update = await this.rowOf(tx, 'SELECT * FROM ticket_updates WHERE id = ?', id);
    const ticket = update && (await this.ticketOf(tx, Number(update.ticket_id)));
    if (!update || !ticket?.isReachable) return;
    const user = await this.rowOf(
      tx,
      'SELECT firstname, surname FROM borrowers WHERE borrowernumber = ?',
      update.user_id,
    );
    const values = {
      ticket: ticket.values,
      ticket_update: { ...update, user, ticket: ticket.values },
    };
    await this.queue.add(tx, [{ code, patronId: ticket.patronId, values }]);
  }

  private async ticketOf(tx: Transaction, id: number): Promise<Ticket | null> {
    const ticket = await this.rowOf(tx, 'SELECT * FROM tickets WHERE id = ?', id);
    if (!ticket) return null;
    const reporter = await this.rowOf(
      tx,
      `SELECT ${PERSON}, COALESCE(email, emailpro, B_email) AS email FROM borrowers WHERE borrowernumber = ?`,
      ticket.reporter_id,
    );
    const biblio = await this.rowOf(
      tx,
      `SELECT biblionumber, TRIM(TRAILING ' /' FROM title) AS title, subtitle, author FROM biblio WHERE biblionumber = ?`,
      ticket.biblio_id,
    );
    const values = { ...ticket, reporter, biblio };
    return { values, patronId: Number(ticket.reporter_id), isReachable: !!reporter?.email };
  }

  /** With its times on the library's clock, as templates expect them. */
  private async rowOf(tx: Transaction, sql: string, key: unknown): Promise<Row | null> {
    const [row] = await this.db.query<Record<string, string | number | Date | null>>(tx, sql, [
      key,
    ]);
    if (!row) return null;
    const zone = await this.clock.zone(tx);
    return Object.fromEntries(
      Object.entries(row).map(([name, value]) => [
        name,
        value instanceof Date ? `${zone.dateOf(value)} ${zone.timeOf(value)}:00` : value,
      ]),
    );
  }
}
