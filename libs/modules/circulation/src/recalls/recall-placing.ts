import { Libraries } from '@carrel/admin';
import { Items } from '@carrel/catalog';
import {
  changesTo,
  Database,
  DateScalar,
  type LocalDate,
  normaliseText,
  ok,
  Preferences,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  toRowId,
  Transaction,
} from '@carrel/core';
import { PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { CirculationHistory } from '../history/circulation-history';
import { countedLoan, type LoanFacts } from '../loans/loan-store';
import { CirculationPolicies, lendingDaysAt } from '../rules/circulation-policy';
import { LoanUnit } from '../rules/circulation-rule.entity';
import { dueInstant } from '../rules/due-dates';
import { RECALL_DUE_DAYS, USE_RECALLS } from './preferences';
import { type Recallable, RecallAdmission } from './recall-admission';
import { Recall, RecallState } from './recall.entity';

const MAX_NOTE_LENGTH = 1000;

@InputType({ description: 'A recall of the copy that is due soonest, or of one item.' })
export class RecallPlaceInput {
  @Field(() => ID, { description: 'For whom.' })
  patronId!: string;

  @Field(() => ID, { description: 'The record.' })
  recordId!: string;

  @Field(() => ID, { nullable: true, description: 'One of its items, if no other will do.' })
  itemId?: string | null;

  @Field(() => String, { nullable: true, description: "The patron's home library, unless given." })
  pickupLibraryCode?: string | null;

  @Field(() => DateScalar, { nullable: true, description: 'The last day on which it is wanted.' })
  expiresOn?: LocalDate | null;

  @Field(() => String, { nullable: true, description: 'A note for staff.' })
  note?: string | null;
}

@Injectable()
export class RecallPlacing {
  constructor(
    private readonly db: Database,
    private readonly standings: PatronStandings,
    private readonly libraries: Libraries,
    private readonly items: Items,
    private readonly admission: RecallAdmission,
    private readonly policies: CirculationPolicies,
    private readonly preferences: Preferences,
    private readonly history: CirculationHistory,
  ) {}

  /** A patron has one open recall on a record, so sending this twice does no harm. */
  place(ctx: RequestContext, input: RecallPlaceInput): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const off = await this.preferences.refusalIfOff(tx, USE_RECALLS);
      if (off) return off;
      const patron = await this.standings.lock(tx, toRowId(input.patronId));
      if (!patron) return refuse('NOT_FOUND', 'There is no such patron.', 'patronId');
      const record = await this.items.recordById(tx, toRowId(input.recordId));
      if (!record) return refuse('NOT_FOUND', 'There is no such record.', 'recordId');
      const library = await this.libraries.find(tx, input.pickupLibraryCode ?? patron.libraryCode);
      if (!library) return refuse('NOT_FOUND', 'There is no such library.', 'pickupLibraryCode');
      const { now, today } = await this.policies.current(tx);
      const [expiresOn, note] = [input.expiresOn ?? null, normaliseText(input.note ?? '') || null];
      if (expiresOn && expiresOn < today)
        return refuse('INVALID', 'This day has already passed.', 'expiresOn');
      if (note && note.length > MAX_NOTE_LENGTH)
        return refuse('TOO_LONG', 'A note can have at most 1,000 characters.', 'note');

      // So that no copy is returned, renewed or recalled meanwhile.
      await this.db.query(tx, 'SELECT id FROM item WHERE record_id = ? ORDER BY id FOR UPDATE', [
        record.id,
      ]);
      const requestedItemId = input.itemId ? toRowId(input.itemId) : null;
      const loan = chosenLoan(await this.admission.judge(tx, patron, record), requestedItemId);
      if (!loan.ok) return loan;

      const placed = {
        patronId: patron.id,
        recordId: record.id,
        requestedItemId,
        loanId: loan.value.id,
        pickupLibraryCode: library.code,
        expiresOn,
      };
      const { id } = await this.db
        .repository(tx, Recall)
        .save({ ...placed, note, state: RecallState.REQUESTED, placedAt: now });
      const counted = {
        ...countedLoan(loan.value),
        libraryCode: library.code,
        patronId: patron.id,
        categoryCode: patron.categoryCode,
      };
      await this.history.record(tx, [
        { type: 'RECALL', subjectId: id, changes: changesTo({}, placed), counted },
      ]);
      await this.shorten(tx, loan.value);
      return ok(id);
    });
  }

  /** A loan that is due sooner anyway keeps its date. */
  private async shorten(tx: Transaction, loan: LoanFacts): Promise<void> {
    const policy = await this.policies.current(tx);
    const days = await this.preferences.get(tx, RECALL_DUE_DAYS);
    const lendingDays = lendingDaysAt(loan.libraryCode, policy);
    const dueAt = dueInstant(policy.now, days, LoanUnit.DAYS, lendingDays);
    if (!dueAt || dueAt >= loan.dueAt) return;
    await this.db.execute(tx, 'UPDATE loan SET due_at = ?, is_hourly = FALSE WHERE id = ?', [
      dueAt,
      loan.id,
    ]);
    // Logged as Carrel's doing: the loan's log would outlast the anonymising of the one who recalled.
    const unnamed = new Transaction(RequestContext.unrestricted(), tx.manager);
    await this.history.record(unnamed, [
      { type: 'DUE_DATE_MOVED', subjectId: loan.id, changes: { dueAt: [loan.dueAt, dueAt] } },
    ]);
    tx.afterCommit.push(...unnamed.afterCommit);
  }
}

function chosenLoan(
  { loans, takesAnyCopy, blocks }: Recallable,
  itemId: number | null,
): Result<LoanFacts> {
  if (blocks.length > 0) return refuseAll(blocks);
  if (itemId === null) {
    return takesAnyCopy
      ? ok(loans[0])
      : refuse('REQUIRED', 'Not every volume can be recalled. Choose one.', 'itemId');
  }
  const loan = loans.find((each) => each.itemId === itemId);
  return loan
    ? ok(loan)
    : refuse(
        'NOT_RECALLABLE',
        'This copy is not on loan to someone else, is recalled already, or has its like on a shelf.',
        'itemId',
      );
}
