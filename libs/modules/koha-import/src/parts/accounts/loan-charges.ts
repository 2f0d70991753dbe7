import { fineKey, lossKey } from '@carrel/circulation';
import { updateRows } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move } from '../../moving/move';
import { chargesFines } from '../circulation/rules';

const ENDED = ['RENEWED', 'RETURNED', 'FOUND', 'REPLACED', 'CANCELLED'];
/** The old codes of a fine that had stopped growing, and of a lost item that came back. */
const ENDED_CODES = ['F', 'O', 'LR'];

/** Ties a fine that is still growing, or the charge for a lost item, to its loan. It is then never charged again. */
export class LoanCharges {
  /** The latest line for each cause. */
  private readonly lineIds = new Map<string, number>();

  constructor(private readonly move: Move) {}

  /** Gives the line's loan. Old lines name only the patron and the item. */
  note(row: KohaRow, type: string): number | null {
    const { move } = this;
    const named = row.int('issue_id') ?? row.int('old_issue_id');
    const loanId = named !== null && move.loans.has(named) ? named : null;
    if (
      ENDED.includes(row.text('status') ?? '') ||
      ENDED_CODES.includes(row.text('accounttype') ?? '')
    )
      return loanId;
    if (type === 'LOST' && loanId) this.tie(lossKey({ id: loanId }), row);

    const open = move.openLoans.get(row.int('itemnumber') ?? 0);
    if (type !== 'OVERDUE' || !open || (loanId ?? open.id) !== open.id) return loanId;
    const times = [row.instant('timestamp'), row.instant('date')];
    const isForPresentDueDate = times.some((at) => at && at >= open.dueAt);
    if (open.patronId !== row.int('borrowernumber') || !isForPresentDueDate) return loanId;
    // Under rules with no fines, the first night would bring it down to nothing.
    if (chargesFines(move)) this.tie(fineKey(open), row);
    return open.id;
  }

  async store(): Promise<void> {
    const { move } = this;
    await move.flush();
    const updates = [...this.lineIds].map(([cause, key]) => ({
      key,
      values: { source_key: cause },
    }));
    await updateRows(move.tx, { table: 'account_line', key: 'id' }, updates);
    await move.sql(
      `UPDATE account_line JOIN loan ON loan.id = loan_id JOIN item ON item.id = loan.item_id
       SET was_lost = TRUE
       WHERE type = 'LOST' AND source_key IS NOT NULL AND ended_at IS NOT NULL AND lost_state <> 0`,
    );
    // Anonymising finds a charge by its loan, and would leave the title on one that has none.
    await move.sql(
      `UPDATE account_line line SET loan_id = (
         SELECT id FROM loan
         WHERE item_id = line.item_id AND patron_id = line.patron_id AND ended_at IS NOT NULL
           AND checked_out_at < line.created_at + INTERVAL 1 DAY
         ORDER BY checked_out_at DESC LIMIT 1)
       WHERE loan_id IS NULL AND item_id IS NOT NULL AND patron_id IS NOT NULL`,
    );
  }

  private tie(cause: string, { id }: KohaRow): void {
    this.lineIds.set(cause, Math.max(id, this.lineIds.get(cause) ?? 0));
  }
}
