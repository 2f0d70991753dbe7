import { PreferenceEditor } from '@carrel/admin';
import {
  ArticleFormat,
  ArticleRequests,
  ArticleRequestState,
  CheckIn,
  RecallPlacing,
} from '@carrel/circulation';
import { Database, Transaction } from '@carrel/core';
import { ADMIN_USERNAME, PatronEditor } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';
import { DEMO_READER } from './demo-accounts';

const SETTINGS = {
  ArticleRequests: '1',
  ArticleRequestsSupportedFormats: 'PHOTOCOPY|SCAN',
  UseRecalls: '1',
  WebBasedSelfCheck: '1',
  SelfCheckInModule: '1',
};

const KIOSK = {
  surname: 'Self-check kiosk',
  username: 'kiosk',
  cardNumber: '2390009999',
  libraryCode: 'CPL',
  categoryCode: 'PT',
};

const { PROCESSING, COMPLETED } = ArticleRequestState;
const ARTICLES = [
  { articleTitle: 'On the keeping of marginal bees', pages: '41–58', state: COMPLETED },
  { articleTitle: 'A short history of the bookmark', chapters: '3', state: PROCESSING },
  {
    articleTitle: 'Why ferns lean',
    author: 'Hester Larkspur',
    pages: '7–19',
    format: ArticleFormat.SCAN,
  },
  { wantsContents: true, patronNote: 'Large print, if you can.' },
];

// Nobody else is in line for these, and each is the only copy of its title.
const LENT = `SELECT record_id AS recordId, barcode FROM item JOIN loan ON loan.open_item_id = item.id
  JOIN patron ON patron.id = loan.patron_id
  WHERE record_id NOT IN (SELECT record_id FROM hold) AND due_at > UTC_TIMESTAMP() AND NOT patron.username <=> ?
    AND (SELECT COUNT(*) FROM item copy WHERE copy.record_id = item.record_id) = 1
  ORDER BY due_at DESC, item.id LIMIT 2`;

/** Those who have holds are known to be in good standing. */
const READERS = `SELECT id FROM patron WHERE username = ?
  OR id IN (SELECT patron_id FROM hold WHERE state = 'WAITING') ORDER BY id DESC`;

/** Article requests, a recall that is out and one that waits, and an account for the kiosks. */
export async function addDemoRequests(
  app: INestApplicationContext,
  outer: Transaction,
): Promise<void> {
  const db = app.get(Database);
  const tx = new Transaction(
    { ...outer, actor: outer.actor && { ...outer.actor, libraryCode: 'CPL' } },
    outer.manager,
  );
  for (const [name, value] of Object.entries(SETTINGS))
    demand(await app.get(PreferenceEditor).set(tx, name, value));
  const readers = await db.query<{ id: number }>(tx, READERS, [DEMO_READER]);
  const forReader = (n: number): { patronId: string; pickupLibraryCode: string } => ({
    patronId: String(readers[n % readers.length].id),
    pickupLibraryCode: 'CPL',
  });

  const lent = await db.query<{ recordId: number; barcode: string }>(tx, LENT, [DEMO_READER]);
  for (const [n, { recordId, barcode }] of lent.entries()) {
    demand(await app.get(RecallPlacing).place(tx, { ...forReader(n), recordId: String(recordId) }));
    if (n > 0) demand(await app.get(CheckIn).checkIn(tx, { barcode }));
  }

  const requests = app.get(ArticleRequests);
  for (const [n, { state, ...wish }] of ARTICLES.entries()) {
    const id = demand(
      await requests.place(tx, { ...wish, ...forReader(n), recordId: String(20 + n) }),
    );
    if (state) demand(await requests.update(tx, id, { state }));
  }

  const id = demand(await app.get(PatronEditor).create(tx, KIOSK));
  await db.execute(
    tx,
    "INSERT INTO patron_permission (patron_id, permission) VALUES (?, 'self_check')",
    [id],
  );
  await db.execute(
    tx,
    'UPDATE patron JOIN patron admin ON admin.username = ? SET patron.password_hash = admin.password_hash WHERE patron.id = ?',
    [ADMIN_USERNAME, id],
  );
}
