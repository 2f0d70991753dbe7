import {
  addDays,
  Clock,
  Database,
  groupBy,
  inChunks,
  insertRows,
  type LocalDate,
  Nightly,
  Preferences,
  RequestContext,
  sqlTime,
  type Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Transport } from '../../writing';
import { MessagingChoices } from '../messaging/messaging-choices';
import { type Choice, MessagingTopic } from '../messaging/topics';
import { NoticeQueue, type OutgoingNotice } from '../outbox/notice-queue';
import { takeTurn } from '../outbox/turns';
import { AUTO_RENEWAL_NOTICES } from '../preferences';

interface RemindedLoan {
  id: number;
  patronId: number;
  libraryCode: string;
  checkedOutAt: Date;
  dueAt: Date;
  /** What it is reminded of, once for each due date. */
  occasion: string;
  renewalReason: string | null;
}

/** One kind of nightly notice about loans. */
interface Reminder {
  topic: MessagingTopic;
  digestCode: string;
  /** SQL for the occasion, and conditions on `loan`, `item` and `automatic_renewal`. */
  occasion: string;
  where: string;
  parameters: unknown[];
  /** In place of the patrons' own. */
  choice?: Choice;
  isRipe?(loan: RemindedLoan, choice: Choice): boolean;
}

const PATRONS_AT_ONCE = 2500;
const BY_EMAIL: Choice = { transports: [Transport.EMAIL], wantsDigest: false, daysAhead: null };

function unremindedLoans({ occasion, where }: Reminder): string {
  return `FROM loan JOIN item ON item.id = loan.item_id LEFT JOIN automatic_renewal ON loan_id = loan.id
    WHERE ended_at IS NULL AND NOT is_hourly AND lost_state = 0 AND ${where} AND NOT EXISTS (
      SELECT 1 FROM loan_reminder sent
      WHERE sent.loan_id = loan.id AND sent.due_at = loan.due_at AND sent.occasion = ${occasion})`;
}

/** AUTO_RENEWALS, DUE and PREDUE, and their digests. They follow circulation's own nightly work. */
@Injectable()
export class LoanReminders implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly nightly: Nightly,
    private readonly preferences: Preferences,
    private readonly choices: MessagingChoices,
    private readonly queue: NoticeQueue,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    const reminders = {
      renewalNotices: (ctx: RequestContext) => this.automaticRenewals(ctx),
      dueNotices: (ctx: RequestContext) => this.dueToday(ctx),
      advanceNotices: (ctx: RequestContext) => this.dueSoon(ctx),
    };
    for (const [name, reminderOf] of Object.entries(reminders))
      this.nightly.add(name, async (ctx, stopping) =>
        this.run(ctx, await reminderOf(ctx), stopping),
      );
  }

  /** A refusal is told once for each reason, though it is tried again every night. */
  private async automaticRenewals(ctx: RequestContext): Promise<Reminder | null> {
    const who = await this.preferences.get(ctx, AUTO_RENEWAL_NOTICES);
    if (who === 'never') return null;
    return {
      topic: MessagingTopic.AUTO_RENEWALS,
      digestCode: 'AUTO_RENEWALS_DGST',
      occasion: "IF(was_renewed, 'renewed', reason)",
      // A renewal at the desk since the night has overtaken it.
      where: 'tried_on = ? AND renewals_after = loan.renewals',
      parameters: [await this.clock.today(ctx)],
      choice: who === 'cron' ? BY_EMAIL : undefined,
    };
  }

  private async dueToday(ctx: RequestContext): Promise<Reminder> {
    const today = await this.clock.today(ctx);
    const days = await this.dueBetween(ctx, today, today);
    return { topic: MessagingTopic.DUE, digestCode: 'DUEDGST', occasion: "'due'", ...days };
  }

  /** A missed night is made up for. A loan made after the reminder's day needs none. */
  private async dueSoon(ctx: RequestContext): Promise<Reminder> {
    const [today, zone] = [await this.clock.today(ctx), await this.clock.zone(ctx)];
    const [{ longest }] = await this.db.query<{ longest: number }>(
      ctx,
      "SELECT COALESCE(MAX(days_ahead), 0) AS longest FROM messaging_choice WHERE transports <> ''",
    );
    return {
      topic: MessagingTopic.PREDUE,
      digestCode: 'PREDUEDGST',
      occasion: "'predue'",
      ...(await this.dueBetween(ctx, addDays(today, 1), addDays(today, longest))),
      isRipe: ({ dueAt, checkedOutAt }, { daysAhead }) => {
        const day = addDays(zone.dateOf(dueAt), -(daysAhead ?? 0));
        return day <= today && day > zone.dateOf(checkedOutAt);
      },
    };
  }

  private async dueBetween(
    ctx: RequestContext,
    first: LocalDate,
    last: LocalDate,
  ): Promise<Pick<Reminder, 'where' | 'parameters'>> {
    const zone = await this.clock.zone(ctx);
    return {
      where: 'loan.due_at >= ? AND loan.due_at < ?',
      parameters: [zone.startOf(first), zone.startOf(addDays(last, 1))],
    };
  }

  private async run(
    ctx: RequestContext,
    reminder: Reminder | null,
    stopping?: AbortSignal,
  ): Promise<number> {
    if (!reminder) return 0;
    const patrons = await this.db.query<{ id: number }>(
      ctx,
      `SELECT DISTINCT loan.patron_id AS id ${unremindedLoans(reminder)} ORDER BY 1`,
      reminder.parameters,
    );
    let queued = 0;
    for (const chunk of inChunks(patrons, PATRONS_AT_ONCE)) {
      stopping?.throwIfAborted();
      const ids = chunk.map(({ id }) => id);
      queued += await this.db.transaction(ctx, (tx) => this.remind(tx, reminder, ids));
    }
    return queued;
  }

  private async remind(tx: Transaction, reminder: Reminder, patronIds: number[]): Promise<number> {
    await takeTurn(tx, 'reminders');
    const { choice, topic, isRipe = () => true } = reminder;
    const choiceOf = choice ? () => choice : await this.choices.inForce(tx, topic, patronIds);
    const wanting = patronIds.filter((id) => choiceOf(id).transports.length > 0);
    if (wanting.length === 0) return 0;
    const found = await this.db.query<RemindedLoan>(
      tx,
      `SELECT loan.id, patron_id AS patronId, library_code AS libraryCode, checked_out_at AS checkedOutAt,
         loan.due_at AS dueAt, ${reminder.occasion} AS occasion, reason AS renewalReason
       ${unremindedLoans(reminder)} AND patron_id IN (?) ORDER BY patron_id, loan.due_at, loan.id`,
      [...reminder.parameters, wanting],
    );
    const loans = found.filter((loan) => isRipe(loan, choiceOf(loan.patronId)));
    await insertRows(
      tx,
      'loan_reminder',
      ['loan_id', 'due_at', 'occasion'],
      loans.map(({ id, dueAt, occasion }) => [id, sqlTime(dueAt), occasion]),
    );
    const notices = [...groupBy(loans, ({ patronId }) => patronId)].flatMap(([id, own]) =>
      noticesOf(reminder, own, choiceOf(id)),
    );
    return (await this.queue.add(tx, notices)).length;
  }
}

function noticesOf(
  { topic, digestCode }: Reminder,
  loans: RemindedLoan[],
  { transports, wantsDigest }: Choice,
): OutgoingNotice[] {
  return (wantsDigest ? [loans] : loans.map((loan) => [loan])).map((listed) => ({
    code: wantsDigest ? digestCode : topic,
    shape: wantsDigest ? 'LIST' : 'SINGLE',
    patronId: listed[0].patronId,
    libraryCode: listed[0].libraryCode,
    transports,
    about: listed.map(({ id, dueAt, renewalReason }) => ({
      loanId: id,
      whileDueAt: dueAt,
      renewalReason: topic === MessagingTopic.AUTO_RENEWALS ? renewalReason : null,
    })),
  }));
}
