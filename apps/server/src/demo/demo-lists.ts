import { addDays, Clock, type Transaction } from '@carrel/core';
import { PatronLists } from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

export async function addDemoLists(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const yesterday = addDays(await app.get(Clock).today(tx), -1);
  const filters = {
    'Lapsed memberships': { expiresOn: { between: { to: yesterday } } },
    'Young readers': { categoryCode: { eq: 'J' } },
  };
  for (const [name, filter] of Object.entries(filters))
    demand(await app.get(PatronLists).create(tx, { name, isShared: true }, { search: { filter } }));
}
