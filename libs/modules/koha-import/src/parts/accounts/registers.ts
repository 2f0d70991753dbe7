import { decimalOf } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import { dateOf, type Instant } from '../../moving/local-times';
import type { Move, Part } from '../../moving/move';
import { UniqueValues } from '../../moving/unique-values';

/** The number of the cash-up that counts what was taken at an instant. The times must be in order. */
export function periodAt(cashUpTimes: Instant[], at: Instant): number {
  let [low, high] = [0, cashUpTimes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cashUpTimes[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low + 1;
}

const isCashUp = (row: KohaRow): boolean => row.text('code') === 'CASHUP';
const timeOf = (move: Move, row: KohaRow): Instant => row.instant('timestamp') ?? move.now;

export const REGISTERS: Part = {
  step: 'Registers',
  reads: ['cash_registers'],
  async bring(move) {
    const names = new UniqueValues(80);
    const count = await move.each('cash_registers', 'id', (row) => {
      const library = move.libraries.required(row, 'branch', move.libraries.first());
      const register = {
        id: row.id,
        library_code: library,
        name: names.claim(row, 'name', row.text('name') ?? 'Register', `${library} `),
        description: row.text('description'),
        starting_float: row.decimal('starting_float'),
        is_default: row.flag('branch_default') && !row.flag('archived'),
        is_archived: row.flag('archived'),
      };
      move.add('cash_register', register, row);
      move.cashUpTimes.set(row.id, []);
    });
    await move.scan('cash_register_actions', 'register_id', (row) => {
      if (isCashUp(row)) move.cashUpTimes.get(row.id)?.push(timeOf(move, row));
    });
    for (const times of move.cashUpTimes.values()) times.sort();
    move.tally('cashRegisters', count, 'cash_register');
  },
};

/** Koha keeps only a cash-up's time and amount. Its summary is added up from the lines, as Koha does. */
export const CASH_UPS: Part = {
  step: 'Cash-ups',
  reads: ['cash_register_actions'],
  async bring(move) {
    const cashUps: { row: KohaRow; at: Instant }[] = [];
    await move.each('cash_register_actions', 'id', (row) => {
      if (isCashUp(row)) cashUps.push({ row, at: timeOf(move, row) });
    });
    cashUps.sort((a, b) => a.at.localeCompare(b.at) || a.row.id - b.row.id);
    for (const { row, at } of cashUps) {
      const registerId = move.parent(row, 'register_id', move.cashUpTimes);
      if (registerId === null) continue;
      const actorId = move.anyPatron(row, 'manager_id');
      await move.services.cashUps.recordPast(move.tx, registerId, {
        id: row.id,
        actorId,
        actorName: move.nameOf(actorId) ?? '',
        createdAt: dateOf(at),
        note: `Koha recorded ${decimalOf(row.amount('amount'))} as taken out.`,
      });
    }
    move.tally('cashUps', cashUps.length, 'cash_up');
  },
};
