import {
  Clock,
  Database,
  List,
  type ListArgs,
  Lists,
  normaliseText,
  ok,
  type Page,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  SortDirection,
  StringFilter,
  type Throttle,
  Throttles,
} from '@carrel/core';
import { notOffered, tooOften } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { CirculationHistory, type Happening } from '../history/circulation-history';
import { LOAN_TITLE, matchSearch } from '../loans/loan-lists';
import { LoanStore } from '../loans/loan-store';
import { Loan } from '../loans/loan.entity';
import { noSuchLoan } from '../self-service/own-loans';
import { CHECKOUT_NOTES } from '../self-service/preferences';

const MAX_NOTE_LENGTH = 1000;
const MOST_AT_ONCE = 1000;

export const NOTED_LOAN_LIST = new List<Loan>({
  name: 'NotedLoan',
  node: Loan,
  key: 'id',
  sorts: { NOTED_AT: ['notedAt'], IS_SEEN: ['isNoteSeen'] },
  defaultDirection: SortDirection.DESC,
  filters: {
    libraryCode: { type: () => StringFilter, description: 'By the library that lent.' },
    isSeen: { type: () => Boolean, description: 'By having been marked as seen.', custom: true },
  },
});

/** What patrons tell the library about their loans, such as that a page is torn. */
@Injectable()
export class LoanNotes {
  /** Each note is a mail to the library. */
  private readonly byPatron: Throttle;

  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly loans: LoanStore,
    private readonly history: CirculationHistory,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    throttles: Throttles,
  ) {
    this.byPatron = throttles.create('loan-note', { uses: 20, seconds: 3600 });
  }

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Loan>> {
    const isSeen = args.filter?.['isSeen'];
    return this.lists.page(ctx, NOTED_LOAN_LIST, args, (query) => {
      query.where({ notedAt: Not(IsNull()) });
      if (isSeen != null) query.andWhere({ isNoteSeen: isSeen });
      matchSearch(query, args.search, LOAN_TITLE);
    });
  }

  /** On the caller's own open loan. A changed note is unseen again. */
  async write(ctx: RequestContext, id: number, text: string): Promise<Result<number>> {
    if (!(await this.preferences.get(ctx, CHECKOUT_NOTES))) return notOffered('Leaving a note');
    const note = normaliseText(text) || null;
    if (note && note.length > MAX_NOTE_LENGTH)
      return refuse('TOO_LONG', 'A note can have at most 1,000 characters.', 'note');
    const wait = await this.byPatron.take(String(ctx.actor?.id));
    if (wait !== null) return tooOften(wait);
    return this.db.transaction(ctx, async (tx) => {
      const [loan] = await this.loans.lockOpen(tx, [id]);
      if (!loan || loan.patronId !== tx.actor?.id) return noSuchLoan();
      if (loan.note === note) return ok(id);
      await this.db.repository(tx, Loan).update(id, {
        note,
        notedAt: note ? this.clock.now() : null,
        isNoteSeen: note ? false : null,
      });
      await this.history.record(tx, [
        { type: 'NOTE_WRITTEN', subjectId: id, changes: { note: [loan.note, note] } },
      ]);
      return ok(id);
    });
  }

  /** Gives how many notes changed. */
  async mark(ctx: RequestContext, ids: number[], isSeen: boolean): Promise<Result<number>> {
    if (ids.length > MOST_AT_ONCE)
      return refuse('TOO_MANY', 'Mark at most 1,000 notes at once.', 'ids');
    return this.db.transaction(ctx, async (tx) => {
      const rows = await this.db.query<{ id: number }>(
        tx,
        'SELECT id FROM loan WHERE id IN (?) AND is_note_seen = ? ORDER BY id FOR UPDATE',
        [[0, ...ids], !isSeen],
      );
      const changed = rows.map(({ id }) => id);
      await this.db.execute(tx, 'UPDATE loan SET is_note_seen = ? WHERE id IN (?)', [
        isSeen,
        [0, ...changed],
      ]);
      await this.history.record(
        tx,
        changed.map((subjectId): Happening => ({
          type: 'NOTE_MARKED',
          subjectId,
          changes: { isNoteSeen: [!isSeen, isSeen] },
        })),
      );
      return ok(changed.length);
    });
  }
}
