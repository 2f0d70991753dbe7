import { PreferenceEditor } from '@carrel/admin';
import { ManualLines } from '@carrel/cash';
import { CheckIn, Checkout, HoldPlacing, LoanNotes } from '@carrel/circulation';
import { Enrolments } from '@carrel/clubs';
import { Tagging, TitleLists } from '@carrel/content';
import { Database, Transaction } from '@carrel/core';
import { ADMIN_USERNAME, PatronEditor } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

export const DEMO_READER = 'wren';

const READER = {
  firstName: 'Wren',
  surname: 'Frontispiece',
  username: DEMO_READER,
  cardNumber: '2390001234',
  email: 'wren@inkwell.example',
  address: '3 Epigraph Walk',
  city: 'Centerville',
  libraryCode: 'CPL',
  categoryCode: 'PT',
  publicNote: 'Your umbrella is at the front desk.',
};

const SWITCHED_ON = ['AllowCheckoutNotes', 'OpacResetPassword', 'PatronSelfRegistration'];

// From the middle of the catalogue, so that the first barcodes stay on the shelf to try.
const FREE_BOOKS = `SELECT MAX(barcode) AS barcode, record_id AS recordId FROM item
  WHERE item_type_code = 'BK' AND current_library_code = 'CPL' AND home_library_code = 'CPL'
    AND NOT (lost_state OR withdrawn_state OR not_for_loan_state)
    AND id NOT IN (SELECT item_id FROM rotating_collection_item)
    AND record_id NOT IN (SELECT record_id FROM hold)
    AND record_id < (SELECT MIN(record_id) FROM item JOIN loan ON loan.item_id = item.id)
  GROUP BY record_id ORDER BY record_id DESC LIMIT 5`;

const LENT_TITLE = `SELECT record_id AS id FROM item JOIN loan ON loan.open_item_id = item.id
  WHERE record_id NOT IN (SELECT record_id FROM hold)
  ORDER BY (SELECT COUNT(*) FROM item copy WHERE copy.record_id = item.record_id), due_at DESC LIMIT 1`;

/** A patron to try the OPAC as. Their password is the administrator's first, so that none is fixed. */
export async function addDemoAccounts(
  app: INestApplicationContext,
  tx: Transaction,
  url: string,
): Promise<void> {
  const db = app.get(Database);
  const settings = {
    ...Object.fromEntries(SWITCHED_ON.map((name) => [name, '1'])),
    PatronSelfRegistrationDefaultCategory: 'PT',
    OPACBaseURL: url,
  };
  for (const [name, value] of Object.entries(settings))
    demand(await app.get(PreferenceEditor).set(tx, name, value));

  const id = demand(await app.get(PatronEditor).create(tx, READER));
  await db.execute(
    tx,
    'UPDATE patron JOIN patron admin ON admin.username = ? SET patron.password_hash = admin.password_hash WHERE patron.id = ?',
    [ADMIN_USERNAME, id],
  );
  const [lent] = await db.query<{ id: number }>(tx, LENT_TITLE);
  await borrow(app, tx, id);
  await collect(app, tx, id);
  demand(await app.get(HoldPlacing).place(tx, { patronId: String(id), recordId: String(lent.id) }));
  demand(await app.get(ManualLines).add(tx, id, 'charge', { type: 'NEW_CARD', amount: '3.00' }));
  const [club] = await db.query<{ id: number }>(tx, 'SELECT MIN(id) AS id FROM club');
  demand(await app.get(Enrolments).enrol(tx, 'staff', club.id, id, []));
}

function actingAs(tx: Transaction, actor: object = {}): Transaction {
  return new Transaction(
    { ...tx, actor: tx.actor && { ...tx.actor, libraryCode: 'CPL', ...actor } },
    tx.manager,
  );
}

const asReader = (tx: Transaction, id: number): Transaction =>
  actingAs(tx, { id, name: `${READER.firstName} ${READER.surname}` });

/** A private list, and a tag on each of its titles. */
async function collect(app: INestApplicationContext, tx: Transaction, id: number): Promise<void> {
  const reader = asReader(tx, id);
  const novels = await app
    .get(Database)
    .query<{ id: number }>(tx, 'SELECT id FROM record ORDER BY id LIMIT 17, 3');
  const ids = novels.map((novel) => novel.id);
  demand(await app.get(TitleLists).create(reader, { name: 'For the train', isPublic: false }, ids));
  for (const recordId of ids) demand(await app.get(Tagging).add(reader, recordId, 'travel'));
}

/** Three books are out, one with a note, and two are history. */
async function borrow(app: INestApplicationContext, tx: Transaction, id: number): Promise<void> {
  const desk = actingAs(tx);
  const books = await app.get(Database).query<{ barcode: string }>(tx, FREE_BOOKS);
  let loanId = 0;
  for (const [index, { barcode }] of books.entries()) {
    loanId =
      demand(await app.get(Checkout).checkOut(desk, { patronId: String(id), barcode }))?.id ?? 0;
    if (index < 2) demand(await app.get(CheckIn).checkIn(desk, { barcode }));
  }
  const reader = asReader(tx, id);
  demand(
    await app.get(LoanNotes).write(reader, loanId, 'The last page is loose. It came like that!'),
  );
}
