import { PreferenceEditor } from '@carrel/admin';
import { Discharges } from '@carrel/circulation';
import { Database, type Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

/** Two requests that wait, from patrons who have never borrowed. */
export async function addDemoDischarges(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  demand(await app.get(PreferenceEditor).set(tx, 'useDischarge', '1'));
  const leavers = await app.get(Database).query<{ id: number }>(
    tx,
    `SELECT id FROM patron WHERE category_code = 'ST'
       AND NOT EXISTS (SELECT 1 FROM loan WHERE patron_id = patron.id)
       AND NOT EXISTS (SELECT 1 FROM account_line WHERE patron_id = patron.id)
     ORDER BY id DESC LIMIT 2`,
  );
  for (const { id } of leavers) demand(await app.get(Discharges).request(tx, id));
}
