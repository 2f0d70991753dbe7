import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';

const KEY = 'issue_id';

/** Gives a row its own id, or a new one if a current row has it: Koha's two tables can clash. */
export class Numbering {
  constructor(
    private readonly taken: Set<number>,
    private highest: number,
  ) {}

  of(row: KohaRow): number {
    const id = row.id > 0 && !this.taken.has(row.id) ? row.id : ++this.highest;
    if (id !== row.id) row.repaired(null, `Its number is taken or missing, and is now ${id}.`);
    this.taken.add(id);
    return id;
  }
}

/** Why a loan in `issues` can't be a current one. */
function obstacleTo(move: Move, row: KohaRow, latestOfItem: Map<number, number>): string | null {
  const itemId = row.int('itemnumber') ?? 0;
  if (!move.items.has(itemId)) return 'Its item is gone';
  if (!move.patrons.has(row.int('borrowernumber') ?? 0)) return 'It names no patron';
  return latestOfItem.get(itemId) === row.id ? null : 'Its item was lent again';
}

function addLoan(move: Move, row: KohaRow, id: number, isOpen: boolean): void {
  const itemId = row.int('itemnumber') ?? 0;
  const item = move.items.get(itemId);
  const [lent, due, changed] = ['issuedate', 'date_due', 'timestamp'].map((it) => row.instant(it));
  const ended = isOpen ? null : (row.instant('returndate') ?? changed ?? due ?? lent ?? move.now);
  const checkedOutAt = lent ?? [due, changed, ended, move.now].filter(Boolean).sort()[0];
  // Due when it was lent, it would be fined for all the time since.
  const dueAt = due ?? ended ?? move.times.instant(move.times.day(move.now), '23:59:00');
  if (!due && isOpen) row.repaired('date_due', 'It has no due date, and is due today.');
  const [patronId, note] = [move.anyPatron(row, 'borrowernumber'), row.text('note')];
  const renewals = Math.max(0, row.int('renewals_count') ?? row.int('renewals') ?? 0);
  const dueTime = row.raw('date_due')?.slice(11, 16) || '23:59';
  const loan = {
    id,
    patron_id: patronId,
    item_id: item ? itemId : null,
    open_item_id: isOpen ? itemId : null,
    library_code: move.libraries.required(row, 'branchcode', item?.home ?? move.libraries.first()),
    checked_out_at: checkedOutAt,
    due_at: dueAt,
    is_hourly: dueTime !== '23:59' && dueTime !== '00:00',
    renewals,
    renewed_at: row.instant('lastreneweddate'),
    ended_at: ended,
    note: patronId === null ? null : note,
    noted_at: note && row.instant('notedate'),
    is_note_seen: note ? row.flag('noteseen') : null,
  };
  move.add('loan', loan, row);
  if (!isOpen || patronId === null) return;
  move.openLoans.set(itemId, { id, patronId, renewals, dueAt });
  if (move.standIns.has(patronId))
    row.repaired('borrowernumber', `Its patron is gone, and patron ${patronId} stands in.`);
  // The patron has been told why it is not renewed.
  const refusal = row.text('auto_renew_error');
  if (refusal) move.add('loan_reminder', { loan_id: id, due_at: dueAt, occasion: refusal }, row);
}

export const LOANS: Part = {
  step: 'Loans',
  reads: ['issues', 'old_issues'],
  async bring(move) {
    const numbering = new Numbering(move.loans, await move.highest(KEY, 'issues', 'old_issues'));
    const latestOfItem = new Map<number, number>();
    await move.scan('issues', KEY, (row) => {
      const itemId = row.int('itemnumber') ?? 0;
      latestOfItem.set(itemId, Math.max(row.id, latestOfItem.get(itemId) ?? 0));
    });
    const current = await move.each('issues', KEY, (row) => {
      const obstacle = obstacleTo(move, row, latestOfItem);
      if (obstacle) row.repaired(null, `${obstacle}, so it is now a past loan.`);
      addLoan(move, row, numbering.of(row), !obstacle);
    });
    const past = await move.eachOfMany('old_issues', KEY, (row) =>
      addLoan(move, row, numbering.of(row), false),
    );
    move.tally('checkouts', current, 'loan WHERE ended_at IS NULL');
    move.tally('pastCheckouts', past, 'loan WHERE ended_at IS NOT NULL');
  },
};
