import { RECEIVED } from '@carrel/cash';
import { type Amount, decimalOf, updateRows } from '@carrel/core';
import type { Instant } from '../../moving/local-times';
import type { Move } from '../../moving/move';

const GROWTH = /^(OVERDUE_(IN|DE)CREASE|fine_(in|de)crease|Fine Update)$/i;
const ROWS_AT_A_TIME = 5000;

/** A line that has been settled in part or whole. */
export interface Settled {
  id: number;
  patronId: number | null;
  type: string;
  isCredit: boolean;
  wasRefunded: boolean;
  /** How much of it no entry accounts for yet. Never negative. */
  unexplained: Amount;
  at: Instant;
}

interface Pair {
  debitId: number;
  creditId: number;
  applied: Amount;
  reversed: Amount;
  appliedAt: Instant;
  reversedAt: Instant;
}

export function addEntry(
  move: Move,
  lineId: number,
  kind: string,
  amount: Amount,
  at: Instant,
  otherId: number | null = null,
): void {
  const entry = { line_id: lineId, kind, amount: decimalOf(amount), created_at: at };
  move.add('account_entry', { ...entry, other_line_id: otherId });
}

/** Whether the ledger's rules allow the one to settle the other. */
function mayPair(debit: Settled, credit: Settled): boolean {
  if (debit.isCredit || !credit.isCredit || debit.patronId !== credit.patronId) return false;
  // Money that stands against a charge could be refunded a second time.
  if (debit.wasRefunded && RECEIVED.includes(credit.type)) return false;
  return debit.type !== 'PAYOUT' || RECEIVED.includes(credit.type);
}

/** The line that voids, cancels or refunds the other, and then that other. */
function correctionIn(debit: Settled, credit: Settled): Settled[] | undefined {
  if (debit.type === 'VOID') return [debit, credit];
  const corrects =
    credit.type === 'CANCELLATION' || (credit.type === 'REFUND' && debit.wasRefunded);
  return corrects ? [credit, debit] : undefined;
}

/** Koha's record of how lines grew and what settled them. It may be incomplete, and never outranks a line. */
export class Offsets {
  private readonly growths = new Map<number, { amount: Amount; at: Instant }[]>();
  private readonly pairs = new Map<string, Pair>();

  constructor(private readonly move: Move) {}

  read(): Promise<number> {
    return this.move.each('account_offsets', 'id', (row) => {
      const [debitId, creditId, type] = [
        row.int('debit_id'),
        row.int('credit_id'),
        row.text('type'),
      ];
      const [amount, at] = [row.amount('amount'), row.instant('created_on') ?? this.move.now];
      if (!debitId || type === 'CREATE') return;
      // An offset of nothing links a refund to its charge.
      if (creditId) this.notePair(debitId, creditId, amount, at);
      else if (amount !== 0n && GROWTH.test(type ?? ''))
        this.growths.set(debitId, [...this.growthOf(debitId), { amount, at }]);
    });
  }

  growthOf(lineId: number): { amount: Amount; at: Instant }[] {
    return this.growths.get(lineId) ?? [];
  }

  /** What the offsets leave unexplained is carried over, so each line ends with Koha's outstanding amount. */
  async settle(lines: Map<number, Settled>): Promise<void> {
    const { move } = this;
    const corrections = new Map<number, number>();
    let written = 0;
    for (const pair of this.pairs.values()) {
      const [debit, credit] = [lines.get(pair.debitId), lines.get(pair.creditId)];
      if (debit && credit && mayPair(debit, credit)) this.addPair(pair, debit, credit);
      const [later, earlier] = (debit && credit && correctionIn(debit, credit)) ?? [];
      if (later && earlier && !corrections.has(later.id)) corrections.set(later.id, earlier.id);
      if (++written % ROWS_AT_A_TIME === 0) await move.flush();
    }
    for (const { id, unexplained, isCredit, at } of lines.values()) {
      if (unexplained > 0n)
        addEntry(move, id, 'CARRIED', isCredit ? unexplained : -unexplained, at, id);
      if (++written % ROWS_AT_A_TIME === 0) await move.flush();
    }
    await move.flush();
    const links = [...corrections].map(([key, id]) => ({ key, values: { corrects_id: id } }));
    await updateRows(move.tx, { table: 'account_line', key: 'id' }, links);
  }

  /** Whether an offset sets the line against another, even one that was reversed. */
  pairedLines(): Set<number> {
    return new Set(
      [...this.pairs.values()].flatMap(({ debitId, creditId }) => [debitId, creditId]),
    );
  }

  private notePair(debitId: number, creditId: number, amount: Amount, at: Instant): void {
    const key = `${debitId} ${creditId}`;
    const blank = { debitId, creditId, applied: 0n, reversed: 0n, appliedAt: at, reversedAt: at };
    const pair = this.pairs.get(key) ?? blank;
    if (amount < 0n) pair.applied -= amount;
    else [pair.reversed, pair.reversedAt] = [pair.reversed + amount, at];
    this.pairs.set(key, pair);
  }

  private addPair(pair: Pair, debit: Settled, credit: Settled): void {
    const reversed = pair.reversed < pair.applied ? pair.reversed : pair.applied;
    const limits = [debit.unexplained, credit.unexplained];
    const standing = limits.reduce((a, b) => (a < b ? a : b), pair.applied - reversed);
    const addBoth = (kind: string, amount: Amount, at: Instant): void => {
      if (amount === 0n) return;
      addEntry(this.move, debit.id, kind, -amount, at, credit.id);
      addEntry(this.move, credit.id, kind, amount, at, debit.id);
    };
    addBoth('SETTLE', standing + reversed, pair.appliedAt);
    addBoth('RELEASE', -reversed, pair.reversedAt);
    debit.unexplained -= standing;
    credit.unexplained -= standing;
  }
}
