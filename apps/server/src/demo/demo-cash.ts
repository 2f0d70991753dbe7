import { PreferenceEditor } from '@carrel/admin';
import { CashTypes, CashUps, ManualLines, Payments, Registers, Sales } from '@carrel/cash';
import { Database, RecordEditor, type Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const FOR_SALE = [
  { code: 'BOOK_SALE', name: 'Second-hand book', defaultAmount: '2.00' },
  { code: 'PRINTING', name: 'Printed page', defaultAmount: '0.15', isManual: true },
  { code: 'TOTE', name: 'Tote bag', defaultAmount: '6.50' },
  { code: 'EARBUDS', name: 'Earbuds', defaultAmount: '3.00' },
];

const REGISTERS = [
  { libraryCode: 'CPL', name: 'Front desk', startingFloat: '50.00', isDefault: true },
  { libraryCode: 'CPL', name: 'Upstairs desk', startingFloat: '20.00' },
  { libraryCode: 'MPL', name: 'Midway desk', startingFloat: '30.00', isDefault: true },
  { libraryCode: 'FPL', name: 'Fairfield desk', startingFloat: '30.00', isDefault: true },
];

const DAYS_AGO = [8, 7, 5, 4, 3, 2, 1];
const CASHED_UP_AFTER = 4;

/** Registers, items for sale, a week of takings and a cash-up. No patron's balance changes. */
export async function addDemoCash(app: INestApplicationContext, tx: Transaction): Promise<void> {
  for (const name of ['UseCashRegisters', 'EnablePointOfSale'])
    demand(await app.get(PreferenceEditor).set(tx, name, '1'));
  for (const item of FOR_SALE)
    demand(
      await app
        .get(RecordEditor)
        .create(tx, app.get(CashTypes).accountTypeTable, { ...item, isSold: true }),
    );
  const ids: number[] = [];
  for (const register of REGISTERS)
    ids.push(demand(await app.get(Registers).create(tx, { ...register })).id);

  await daysAgo(app, tx, 9, () => payForCard(app, tx, ids[0]));
  for (const day of DAYS_AGO) {
    await daysAgo(app, tx, day, async () => {
      await sell(app, tx, ids[0], 'CASH', day);
      await sell(app, tx, ids[day % 2], 'CARD', day + 1);
      if (day === CASHED_UP_AFTER)
        demand(await app.get(CashUps).record(tx, [{ registerId: ids[0] }]));
    });
  }
}

async function sell(
  app: INestApplicationContext,
  tx: Transaction,
  registerId: number,
  paymentType: string,
  seed: number,
): Promise<void> {
  const items = [{ type: FOR_SALE[seed % FOR_SALE.length].code, quantity: 1 + (seed % 3) }];
  if (paymentType === 'CASH') items.push({ type: 'BOOK_SALE', quantity: 2 });
  demand(await app.get(Sales).sell(tx, { items, tender: { paymentType, registerId } }));
}

/** A borrower with no other line, whose account comes to nothing again. */
async function payForCard(
  app: INestApplicationContext,
  tx: Transaction,
  registerId: number,
): Promise<void> {
  const [{ id }] = await app
    .get(Database)
    .query<{ id: number }>(
      tx,
      'SELECT MIN(patron_id) AS id FROM loan WHERE NOT EXISTS (SELECT 1 FROM account_line WHERE patron_id = loan.patron_id)',
    );
  demand(await app.get(ManualLines).add(tx, id, 'charge', { type: 'NEW_CARD', amount: '3.00' }));
  demand(
    await app
      .get(Payments)
      .pay(tx, id, { tender: { paymentType: 'CASH', registerId }, tendered: '5.00' }),
  );
}

/** The services know only the present, so what they wrote is dated back afterwards. */
async function daysAgo(
  app: INestApplicationContext,
  tx: Transaction,
  days: number,
  work: () => Promise<void>,
): Promise<void> {
  const db = app.get(Database);
  const tables = ['account_line', 'account_entry', 'cash_up'];
  const lasts = tables.map((table) => `(SELECT COALESCE(MAX(id), 0) FROM ${table}) AS ${table}`);
  const [last] = await db.query<Record<string, number>>(tx, `SELECT ${lasts.join(', ')}`);
  await work();
  for (const table of tables)
    await db.execute(
      tx,
      `UPDATE ${table} SET created_at = created_at - INTERVAL ? DAY WHERE id > ?`,
      [days, last[table]],
    );
}
