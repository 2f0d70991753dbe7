import type { Transaction } from '@carrel/core';

/** Waits until no other transaction is queueing this kind of notice, and keeps others out until it ends. */
export async function takeTurn(
  tx: Transaction,
  name: 'overdues' | 'reminders' | 'receipts',
): Promise<void> {
  await tx.manager.query('SELECT name FROM notice_turn WHERE name = ? FOR UPDATE', [name]);
}
