import {
  Clock,
  Database,
  type FieldUpdate,
  FieldUpdates,
  type LocalDate,
  Outcome,
  type PlannedRow,
  RequestContext,
  Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CirculationHistory } from '../history/circulation-history';
import { HoldStore } from '../holds/hold-store';
import { Fines } from '../loans/fines';
import { describeItem, type LoanFacts, LoanStore } from '../loans/loan-store';
import { RecallStore } from '../recalls/recall-store';

/** A loan's row in a batch, before its outcome is known. It names no patron, since these tools need no right to view them. */
export function loanRow(loan: LoanFacts): Omit<PlannedRow, 'outcome'> {
  return {
    line: null,
    subjectType: 'loan',
    subjectId: loan.id,
    label: describeItem(loan),
  };
}

export function movedLoanRow(loan: LoanFacts, dueAt: Date, reason: string): PlannedRow {
  return {
    ...loanRow(loan),
    outcome: Outcome.UPDATED,
    reason,
    changes: { dueAt: [loan.dueAt.toISOString(), dueAt.toISOString()] },
  };
}

/** Writes and undoes the rows of any batch that moves due dates and pick-up days. */
@Injectable()
export class DeadlineUpdates extends FieldUpdates {
  protected readonly subjects = {
    loan: {
      whyGone: 'The item has been returned since.',
      read: (ctx: RequestContext, ids: number[]) =>
        this.readOpen(ctx, 'SELECT id, due_at AS dueAt FROM loan WHERE ended_at IS NULL', ids),
      write: (tx: Transaction, updates: FieldUpdate[]) => this.moveLoans(tx, updates),
    },
    hold: {
      whyGone: 'The hold is no longer waiting.',
      read: (ctx: RequestContext, ids: number[]) =>
        this.readOpen(
          ctx,
          "SELECT id, pickup_by AS pickupBy FROM hold WHERE state = 'WAITING'",
          ids,
        ),
      write: (tx: Transaction, updates: FieldUpdate[]) => this.moveHolds(tx, updates),
    },
    recall: {
      whyGone: 'The recall is no longer waiting.',
      read: (ctx: RequestContext, ids: number[]) =>
        this.readOpen(
          ctx,
          "SELECT id, pickup_by AS pickupBy FROM recall WHERE state = 'WAITING'",
          ids,
        ),
      write: (tx: Transaction, updates: FieldUpdate[]) => this.moveRecalls(tx, updates),
    },
  };

  constructor(
    private readonly db: Database,
    private readonly loans: LoanStore,
    private readonly holds: HoldStore,
    private readonly recalls: RecallStore,
    private readonly fines: Fines,
    private readonly history: CirculationHistory,
    private readonly clock: Clock,
  ) {
    super();
  }

  private async readOpen(
    ctx: RequestContext,
    select: string,
    ids: number[],
  ): Promise<Map<number, Record<string, unknown>>> {
    const rows = await this.db.query<{ id: number; dueAt?: Date; pickupBy?: LocalDate }>(
      ctx,
      `${select} AND id IN (?) ORDER BY id ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
      [ids],
    );
    return new Map(
      rows.map(({ id, dueAt, pickupBy }) => [id, { dueAt: dueAt?.toISOString(), pickupBy }]),
    );
  }

  private async moveLoans(tx: Transaction, updates: FieldUpdate[]): Promise<void> {
    const datesOf = ({ changes }: FieldUpdate): [string, string] =>
      changes['dueAt'] as [string, string];
    // An ISO instant without its Z is what MySQL takes.
    const rows = updates.map((update) => ({
      key: update.subjectId,
      values: { due_at: datesOf(update)[1].slice(0, -1) },
    }));
    await updateRows(tx, { table: 'loan', key: 'id' }, rows);
    await this.history.record(
      tx,
      updates.map(({ subjectId, changes }) => ({ type: 'DUE_DATE_MOVED', subjectId, changes })),
    );
    const now = this.clock.now().toISOString();
    const overdue = updates.filter((update) => datesOf(update).some((date) => date < now));
    await this.fines.accrue(
      tx,
      await this.loans.facts(
        tx,
        overdue.map(({ subjectId }) => subjectId),
      ),
      'The due date was moved',
    );
  }

  private async moveHolds(tx: Transaction, updates: FieldUpdate[]): Promise<void> {
    const days = pickupDaysOf(updates);
    const holds = await this.holds.active(tx, 'id', [...days.keys()]);
    await this.holds.change(
      tx,
      holds.map((hold) => ({
        hold,
        type: 'HOLD_CHANGED',
        values: { pickupBy: days.get(hold.id) },
      })),
    );
  }

  private async moveRecalls(tx: Transaction, updates: FieldUpdate[]): Promise<void> {
    const days = pickupDaysOf(updates);
    const recalls = await this.recalls.active(tx, 'id', [...days.keys()]);
    await this.recalls.change(
      tx,
      recalls.map((recall) => ({
        recall,
        type: 'RECALL_CHANGED',
        values: { pickupBy: days.get(recall.id) },
      })),
    );
  }
}

function pickupDaysOf(updates: FieldUpdate[]): Map<number, LocalDate> {
  return new Map(
    updates.map(({ subjectId, changes }) => [subjectId, changes['pickupBy'][1] as LocalDate]),
  );
}
