import { type Amount, amountOf, decimalOf, sumOf } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Instant } from '../../moving/local-times';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';
import { AccountTypes } from './account-types';
import { figuresOf, plainType } from './line-rules';
import { LoanCharges } from './loan-charges';
import { addEntry, Offsets, type Settled } from './offsets';
import { periodAt } from './registers';

const KEY = 'accountlines_id';

/** Turns Koha's account lines into lines and first entries of the ledger. */
class Lines {
  readonly settled = new Map<number, Settled>();
  private readonly paired: Set<number>;

  constructor(
    private readonly move: Move,
    private readonly types: AccountTypes,
    private readonly offsets: Offsets,
    private readonly charges: LoanCharges,
    private highestId: number,
  ) {
    this.paired = offsets.pairedLines();
  }

  add(row: KohaRow): void {
    const { move } = this;
    const { id } = row;
    const [given, owed] = [row.amount('amount'), row.amount('amountoutstanding')];
    const figures = figuresOf(this.types.ofLine(row, given), given, owed);
    const { type, amount, outstanding, excess } = figures;
    if (figures.repair) row.repaired('amount', figures.repair);
    // Koha's total includes even what is too large to be brought.
    const written = row.raw('amountoutstanding') ?? '';
    move.kohaBalance += /^-?\d+\.\d{1,6}$/.test(written) ? amountOf(written) : owed;

    const patronId = move.anyPatron(row, 'borrowernumber');
    if (owed !== 0n && !move.patrons.has(patronId ?? 0))
      row.kept(
        'borrowernumber',
        `${decimalOf(owed)} is outstanding, and its patron (${row.raw('borrowernumber') ?? 'no number'}) is gone.`,
      );
    const at = row.instant('date') ?? row.instant('timestamp') ?? move.now;
    const paymentType = this.types.paymentTypeOf(row, type);
    const registerId = row.int('register_id') ?? 0;
    const cashUps = paymentType ? move.cashUpTimes.get(registerId) : undefined;
    const itemId = row.int('itemnumber') ?? 0;
    const line = {
      id,
      patron_id: patronId,
      type: type.code,
      is_credit: type.isCredit,
      created_at: at,
      description: row.text('description'),
      note: row.text('note'),
      item_id: move.items.has(itemId) ? itemId : null,
      loan_id: this.charges.note(row, type.code),
      library_code: move.libraries.find(row.text('branchcode')) ?? null,
      actor_id: move.anyPatron(row, 'manager_id'),
      payment_type_code: paymentType,
      register_id: cashUps ? registerId : null,
      period: cashUps ? periodAt(cashUps, at) : null,
    };
    move.add('account_line', line, row);
    this.addOwnEntries(id, amount, at, !type.isCredit && !paymentType);
    if (excess !== 0n) this.addExcess(row, line, excess, at);

    const unexplained = type.isCredit ? outstanding - amount : amount - outstanding;
    if (unexplained === 0n && !this.paired.has(id)) return;
    this.settled.set(id, {
      id,
      patronId,
      unexplained,
      type: type.code,
      isCredit: type.isCredit,
      wasRefunded: row.text('status') === 'REFUNDED',
      at: row.instant('timestamp') ?? at,
    });
  }

  private addOwnEntries(id: number, amount: Amount, at: Instant, mayGrow: boolean): void {
    const recorded = mayGrow ? this.offsets.growthOf(id) : [];
    const first = amount - sumOf(recorded.map((step) => step.amount));
    addEntry(this.move, id, 'CREATE', first < 0n && mayGrow ? amount : first, at);
    for (const step of first < 0n ? [] : recorded)
      addEntry(this.move, id, step.amount > 0n ? 'INCREASE' : 'DECREASE', step.amount, step.at);
  }

  private addExcess(row: KohaRow, original: Values, excess: Amount, at: Instant): void {
    const [id, { code, isCredit }] = [++this.highestId, plainType(excess < 0n)];
    const line = {
      ...original,
      id,
      type: code,
      is_credit: isCredit,
      description: `Left over from no. ${row.id}`,
      payment_type_code: null,
      register_id: null,
      period: null,
    };
    this.move.add('account_line', line, row);
    addEntry(this.move, id, 'CREATE', excess, at);
    row.repaired(
      'amountoutstanding',
      `It does not fit the amount, so ${decimalOf(excess)} of it is on the new line ${id}.`,
    );
  }
}

export const ACCOUNTS: Part = {
  step: 'Accounts',
  reads: [
    'accountlines',
    'account_offsets',
    'account_offset_types',
    'account_debit_types',
    'account_credit_types',
  ],
  async bring(move) {
    const [types, offsets, charges] = [
      new AccountTypes(move),
      new Offsets(move),
      new LoanCharges(move),
    ];
    await types.bring();
    await offsets.read();
    const lines = new Lines(move, types, offsets, charges, await move.highest(KEY, 'accountlines'));
    const count = await move.eachOfMany('accountlines', KEY, (row) => lines.add(row));
    await offsets.settle(lines.settled);
    await charges.store();
    move.tally('accountLines', count, 'account_line');
  },
};
