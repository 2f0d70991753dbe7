import { Item } from '@carrel/catalog';
import {
  CheckIn,
  Checkout,
  CIRCULATION_RULE_TABLE,
  HoldPlacing,
  LoanEndings,
  LoanUnit,
  ROTATING_COLLECTION_TABLE,
  RotatingCollections,
} from '@carrel/circulation';
import {
  addDays,
  Clock,
  Database,
  type LocalDate,
  Nightly,
  RecordEditor,
  Transaction,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { demand } from '../cli/command';

const LOANS = 45;
const RETURNS = 6;
const BORROWERS = 18;
const COLLECTED = 6;

const RULES = [
  {
    categoryCode: 'J',
    loanLength: 21,
    maxLoans: 10,
    renewalsAllowed: 3,
    renewsAutomatically: true,
    maxHolds: 5,
  },
  {
    itemTypeCode: 'DVD',
    loanLength: 7,
    maxLoans: 5,
    renewalsAllowed: 1,
    fine: '0.50',
    fineCap: '10.00',
  },
  {
    itemTypeCode: 'LAPTOP',
    loanLength: 3,
    unit: LoanUnit.HOURS,
    maxLoans: 1,
    maxHolds: 0,
    fine: '1.00',
    fineCap: '20.00',
  },
];

/** The same transaction, as if at the desk of one library. */
function at(tx: Transaction, libraryCode: string): Transaction {
  return new Transaction({ ...tx, actor: tx.actor && { ...tx.actor, libraryCode } }, tx.manager);
}

/** Loans out, late, returned and lost; holds queued, travelling and waiting; and a rotating collection. */
export async function addDemoCirculation(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  const [db, editor, today] = [
    app.get(Database),
    app.get(RecordEditor),
    await app.get(Clock).today(tx),
  ];
  demand(
    await editor.update(tx, CIRCULATION_RULE_TABLE, 1, {
      maxLoans: 50,
      maxHolds: 15,
      fine: '0.25',
      fineCap: '10.00',
    }),
  );
  for (const rule of RULES) demand(await editor.create(tx, CIRCULATION_RULE_TABLE, rule));

  const members = await db
    .repository(tx, Patron)
    .find({ where: { id: MoreThan(4), expiresOn: MoreThan(today) }, order: { id: 'ASC' } });
  const restricted = await db.query<{ id: number }>(
    tx,
    'SELECT patron_id AS id FROM patron_restriction',
  );
  const patrons = members.filter((patron) => !restricted.some(({ id }) => id === patron.id));
  const lendable = { itemTypeCode: 'BK', lostState: 0, withdrawnState: 0, notForLoanState: 0 };
  const books = await db.repository(tx, Item).find({ where: lendable, order: { id: 'DESC' } });
  // One copy of each title, from the end of the catalogue, so that the first barcodes are on the shelf to try.
  const items = books.filter((item, index) => item.recordId !== books[index - 1]?.recordId);

  await lend(app, tx, items.slice(0, LOANS), patrons.slice(0, BORROWERS), today);
  await placeHolds(app, tx, items.slice(LOANS - 3, LOANS + 6), patrons.slice(BORROWERS));
  const collection = demand(
    await editor.create(tx, ROTATING_COLLECTION_TABLE, {
      title: 'Travelling tales',
      description: 'A box of stories that tours the branches',
    }),
  );
  for (const { barcode } of items.slice(LOANS + 6, LOANS + 6 + COLLECTED)) {
    demand(await app.get(RotatingCollections).addItem(tx, collection.id, barcode ?? ''));
  }
  await app.get(Nightly).run(at(tx, 'CPL'));
}

async function lend(
  app: INestApplicationContext,
  tx: Transaction,
  items: Item[],
  patrons: Patron[],
  today: LocalDate,
): Promise<void> {
  const override = { codes: ['DUE_IN_THE_PAST'], reason: 'Made up for the demo' };
  const ids: number[] = [];
  for (const [n, { barcode, currentLibraryCode }] of items.entries()) {
    const day = addDays(today, ((n * 7) % 32) - 11);
    const dueOn = new Date(day).getUTCDay() === 0 ? addDays(day, 1) : day;
    const input = {
      patronId: String(patrons[n % patrons.length].id),
      barcode: barcode ?? '',
      dueOn,
    };
    ids.push(
      demand(await app.get(Checkout).checkOut(at(tx, currentLibraryCode), input, override))?.id ??
        0,
    );
  }
  // The desk can't lend in the past, so the loans and their counts are dated back afterwards.
  await tx.manager.query(
    'UPDATE loan SET checked_out_at = due_at - INTERVAL 22 DAY - INTERVAL 9 HOUR',
  );
  await tx.manager.query(
    'UPDATE circulation_statistic s JOIN loan USING (item_id) SET s.happened_at = loan.checked_out_at',
  );
  for (const { barcode, currentLibraryCode } of items.slice(0, RETURNS)) {
    demand(await app.get(CheckIn).checkIn(at(tx, currentLibraryCode), { barcode: barcode ?? '' }));
  }
  demand(await app.get(LoanEndings).markLost(at(tx, 'CPL'), ids[RETURNS + 3]));
}

/** The first items are on loan. Of the rest, every other one is checked in, and so waits or travels. */
async function placeHolds(
  app: INestApplicationContext,
  tx: Transaction,
  items: Item[],
  patrons: Patron[],
): Promise<void> {
  for (const [n, item] of items.entries()) {
    const pickupLibraryCode = n % 4 === 1 ? item.currentLibraryCode : 'CPL';
    for (const patron of patrons.slice(n, n < 3 ? n + 3 : n + 1)) {
      const input = {
        patronId: String(patron.id),
        recordId: String(item.recordId),
        pickupLibraryCode,
      };
      demand(await app.get(HoldPlacing).place(at(tx, 'CPL'), input));
    }
    if (n >= 3 && n % 2 === 1)
      demand(
        await app
          .get(CheckIn)
          .checkIn(at(tx, item.currentLibraryCode), { barcode: item.barcode ?? '' }),
      );
  }
}
