import { AccountPrivacy } from '@carrel/cash';
import {
  BatchErasure,
  Database,
  groupBy,
  Idempotency,
  inChunks,
  type RequestContext,
  Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { HistoryForgetters } from './history-forgetters';

/** An ended loan or hold that still names its patron. */
export interface PastUse {
  id: number;
  patronId: number;
}

export interface PastHistory {
  loans: PastUse[];
  holds: PastUse[];
  recalls: PastUse[];
  articleRequests: PastUse[];
}

/** What a patron can ask for. Each loses, with its patron, whatever a person wrote on it. */
const REQUESTS = [
  { kind: 'holds', table: 'hold', ids: 'holdIds', written: ['note'] },
  { kind: 'recalls', table: 'recall', ids: 'recallIds', written: ['note'] },
  {
    kind: 'articleRequests',
    table: 'article_request',
    ids: 'articleRequestIds',
    written: ['patron_note', 'staff_note', 'links', 'cancellation_reason'],
  },
] as const;

const TABLES = ['loan', ...REQUESTS.map(({ table }) => table)];
const NOTHING = { loanIds: [], holdIds: [], recallIds: [], articleRequestIds: [] };

const AFTER_EVERYTHING = new Date('9999-01-01');

/** Cuts every link from patrons to what they borrowed or asked for. The loans and their counts stay. */
@Injectable()
export class HistoryEraser {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountPrivacy,
    private readonly forgetters: HistoryForgetters,
    private readonly batches: BatchErasure,
    private readonly idempotency: Idempotency,
  ) {}

  /** Everyone who has history from before an instant. */
  async patronsWithHistory(ctx: RequestContext, before: Date): Promise<number[]> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `${TABLES.map((table) => `SELECT patron_id AS id FROM ${table} WHERE patron_id IS NOT NULL AND ended_at < ?`).join(' UNION ')}
       ORDER BY id`,
      TABLES.map(() => before),
    );
    return rows.map(({ id }) => id);
  }

  /** In a transaction, it locks what it finds. */
  async past(
    ctx: RequestContext,
    patronIds: number[],
    before = AFTER_EVERYTHING,
  ): Promise<PastHistory> {
    const read = (table: string): Promise<PastUse[]> =>
      this.db.query(
        ctx,
        `SELECT id, patron_id AS patronId FROM ${table}
         WHERE patron_id IN (?) AND ended_at < ? ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
        [[0, ...patronIds], before],
      );
    return {
      loans: await read('loan'),
      holds: await read('hold'),
      recalls: await read('recall'),
      articleRequests: await read('article_request'),
    };
  }

  async forget(
    tx: Transaction,
    patronIds: number[],
    before = AFTER_EVERYTHING,
  ): Promise<PastHistory> {
    const past = await this.past(tx, patronIds, before);
    if (patronIds.length === 0) return past;
    for (const loans of inChunks(past.loans, 5000)) await this.forgetLoans(tx, loans);
    for (const request of REQUESTS) {
      for (const uses of inChunks(past[request.kind], 5000))
        await this.forgetRequests(tx, request, uses);
    }
    await this.db.execute(
      tx,
      'UPDATE circulation_statistic SET patron_id = NULL WHERE patron_id IN (?) AND happened_at < ?',
      [patronIds, before],
    );
    return past;
  }

  private async forgetLoans(tx: Transaction, loans: PastUse[]): Promise<void> {
    const loanIds = loans.map(({ id }) => id);
    // First, since a receipt that has yet to go is written again from the account.
    await this.accounts.forgetLoans(tx, loanIds);
    await this.forgetters.forget(tx, { ...NOTHING, patronIds: patronsOf(loans), loanIds });
    await this.idempotency.forgetRequests(tx, loanIds);
    await this.noteLastMonth(tx, loanIds);
    // A return that was dated back can be older than the loan's own renewal.
    await this.db.execute(
      tx,
      `UPDATE circulation_statistic JOIN loan USING (patron_id, item_id) SET circulation_statistic.patron_id = NULL
       WHERE loan.id IN (?) AND happened_at <= GREATEST(ended_at, COALESCE(renewed_at, checked_out_at))`,
      [loanIds],
    );
    await this.forgetLogged(tx, 'loan', loans);
    await this.db.execute(
      tx,
      'UPDATE loan SET patron_id = NULL, note = NULL, noted_at = NULL, is_note_seen = NULL WHERE id IN (?)',
      [loanIds],
    );
  }

  private async forgetRequests(
    tx: Transaction,
    { table, ids: name, written }: (typeof REQUESTS)[number],
    uses: PastUse[],
  ): Promise<void> {
    const ids = uses.map(({ id }) => id);
    await this.forgetters.forget(tx, { ...NOTHING, patronIds: patronsOf(uses), [name]: ids });
    // Of these, only an article request is placed under an idempotency key.
    if (table === 'article_request') await this.idempotency.forgetRequests(tx, ids);
    await this.forgetLogged(tx, table, uses);
    const cleared = ['patron_id', ...written].map((column) => `${column} = NULL`).join(', ');
    await this.db.execute(tx, `UPDATE ${table} SET ${cleared} WHERE id IN (?)`, [ids]);
  }

  /** The entries stay. They lose the patron, free text that may name them, and a patron as actor. */
  private async forgetLogged(tx: Transaction, subjectType: string, uses: PastUse[]): Promise<void> {
    const ofUses = 'subject_type = ? AND subject_id IN (?)';
    const subjects = [subjectType, uses.map(({ id }) => String(id))];
    await this.db.execute(
      tx,
      `UPDATE audit_entry SET changes = JSON_REMOVE(changes, '$.patronId', '$.note', '$.reason',
         '$.staffNote', '$.links', '$.cancellationReason') WHERE ${ofUses}`,
      subjects,
    );
    await this.db.execute(
      tx,
      `UPDATE audit_entry SET actor_id = NULL, actor_name = 'The patron', address = NULL
       WHERE ${ofUses} AND actor_id = (SELECT patron_id FROM ${subjectType} WHERE ${subjectType}.id = CAST(subject_id AS UNSIGNED))`,
      subjects,
    );
    await this.batches.forgetSubjects(
      tx,
      subjectType,
      uses.map(({ id }) => id),
    );
  }

  /** Only the month is kept: the day could be matched with a loan. */
  private async noteLastMonth(tx: Transaction, loanIds: number[]): Promise<void> {
    await this.db.execute(
      tx,
      `INSERT INTO forgotten_borrowing
       SELECT * FROM (SELECT patron_id AS id, LAST_DAY(MAX(ended_at) + INTERVAL 1 DAY) AS day FROM loan WHERE id IN (?) GROUP BY 1) AS latest
       ON DUPLICATE KEY UPDATE last_month_ends_on = GREATEST(last_month_ends_on, latest.day)`,
      [loanIds],
    );
  }
}

function patronsOf(uses: PastUse[]): number[] {
  return [...groupBy(uses, ({ patronId }) => patronId).keys()];
}
