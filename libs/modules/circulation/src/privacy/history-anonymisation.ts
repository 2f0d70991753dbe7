import { Ledger } from '@carrel/cash';
import {
  addDays,
  AuditLog,
  type Batch,
  type Changes,
  Clock,
  Database,
  groupBy,
  inChunks,
  type LocalDate,
  ok,
  Outcome,
  PermanentBatchTool,
  type PlannedRow,
  type Preview,
  refuse,
  RequestContext,
  type Result,
  skipped,
  type StartOptions,
  Transaction,
} from '@carrel/core';
import { listingOf, type PatronRecord, PRIVACY_LOG } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { HistoryEraser, type PastHistory } from './history-eraser';

interface Settings {
  before: LocalDate;
}

const WISH_TO_KEEP = 'The patron has asked to keep their history.';
const STILL_OWED =
  'The patron owes money, and their charges for these loans will no longer name a title.';

/** Anonymises borrowing history, with a row for each patron, those in the bin too. */
@Injectable()
export class HistoryAnonymisation extends PermanentBatchTool<Settings> {
  readonly name = 'history-anonymisation';
  readonly title = 'Anonymise history';
  readonly permission = 'tools.delete_anonymize_patrons';
  readonly subjectType = 'patron';

  constructor(
    private readonly db: Database,
    private readonly eraser: HistoryEraser,
    private readonly ledger: Ledger,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    before: LocalDate,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    if (before > addDays(await this.clock.today(ctx), 1))
      return refuse(
        'INVALID',
        'This day is yet to come. Tomorrow takes all that has ended so far.',
        'before',
      );
    const name = `History before ${before}`;
    return ok(await this.batches.start(ctx, this, { name, settings: { before } }, options));
  }

  async preview(ctx: RequestContext, { before }: Settings): Promise<Preview> {
    const ids = await this.eraser.patronsWithHistory(ctx, await this.startOf(ctx, before));
    const notes =
      ids.length > 0 ? [] : [`No loan or hold that ended before ${before} still names a patron.`];
    return { totalRows: ids.length, notes, chunks: this.plan(ctx, ids, before) };
  }

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const people = await this.people(
      tx,
      rows.map(({ subjectId }) => subjectId ?? 0),
    );
    const keeps = ({ subjectId }: PlannedRow): boolean =>
      people.get(subjectId ?? 0)?.historyPrivacy === 'FOREVER';
    const ids = rows.filter((row) => !keeps(row)).map(({ subjectId }) => subjectId ?? 0);
    await this.anonymise(tx, ids, rows[0].changes?.['historyStartsOn'][1] as LocalDate);
    return rows.map((row) => (keeps(row) ? skipped(row, [WISH_TO_KEEP]) : row));
  }

  /** Anonymises and logs. It gives the number of patrons who had anything to forget. */
  async anonymise(tx: Transaction, ids: number[], before: LocalDate): Promise<number> {
    const changes = changesOf(
      await this.eraser.forget(tx, ids, await this.startOf(tx, before)),
      before,
    );
    const subject = { action: 'ANONYMISE', subjectType: this.subjectType };
    await this.audit.record(
      tx,
      PRIVACY_LOG,
      [...changes].map(([subjectId, each]) => ({ ...subject, subjectId, changes: each })),
    );
    return changes.size;
  }

  private async *plan(
    ctx: RequestContext,
    all: number[],
    before: LocalDate,
  ): AsyncIterable<PlannedRow[]> {
    for (const ids of inChunks(all)) {
      const people = await this.people(ctx, ids);
      const past = await this.eraser.past(ctx, ids, await this.startOf(ctx, before));
      const owing = await this.owingFor(ctx, past);
      yield [...changesOf(past, before)].map(([subjectId, changes]) => {
        const person = people.get(subjectId) ?? {};
        const row = {
          line: null,
          subjectId,
          label: listingOf(person),
          outcome: Outcome.UPDATED,
          reason: 'Anonymised.',
          changes,
        };
        if (person.historyPrivacy === 'FOREVER') return skipped(row, [WISH_TO_KEEP]);
        return owing.has(subjectId)
          ? { ...row, problems: [{ column: null, message: STILL_OWED }] }
          : row;
      });
    }
  }

  /** Those who owe money, and were charged for one of the loans. */
  async owingFor(ctx: RequestContext, { loans }: PastHistory): Promise<Set<number>> {
    const charged = await this.ledger.totalsOfLoans(
      ctx,
      loans.map(({ id }) => id),
    );
    const ids = loans.filter(({ id }) => charged.get(id)).map(({ patronId }) => patronId);
    const balances = await this.ledger.balances(ctx, ids);
    return new Set(ids.filter((id) => (balances.get(id) ?? 0n) > 0n));
  }

  /** In a transaction it locks them, so that none changes their wish or leaves the bin meanwhile. */
  private async people(ctx: RequestContext, ids: number[]): Promise<Map<number, PatronRecord>> {
    const people = new Map<number, PatronRecord>();
    for (const table of ['patron', 'deleted_patron']) {
      const rows = await this.db.query<PatronRecord & { id: number }>(
        ctx,
        `SELECT id, surname, first_name AS firstName, card_number AS cardNumber, history_privacy AS historyPrivacy
         FROM ${table} WHERE id IN (?) ORDER BY id ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
        [ids],
      );
      for (const row of rows) people.set(row.id, row);
    }
    return people;
  }

  private async startOf(ctx: RequestContext, day: LocalDate): Promise<Date> {
    return (await this.clock.zone(ctx)).startOf(day);
  }
}

/** How many loans, holds and requests each patron is cut loose from. */
function changesOf(past: PastHistory, before: LocalDate): Map<number, Changes> {
  const kinds = {
    pastLoans: past.loans,
    pastHolds: past.holds,
    pastRecalls: past.recalls,
    pastArticleRequests: past.articleRequests,
  };
  const changes = new Map<number, Changes>();
  for (const [field, uses] of Object.entries(kinds)) {
    for (const [id, { length }] of groupBy(uses, ({ patronId }) => patronId))
      changes.set(id, {
        historyStartsOn: [null, before],
        ...changes.get(id),
        [field]: [length, 0],
      });
  }
  return changes;
}
