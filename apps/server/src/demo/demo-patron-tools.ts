import { addDays, changesTo, Clock, Database, type Transaction } from '@carrel/core';
import {
  deletion,
  PatronEditor,
  PatronLists,
  PatronPhotos,
  PatronStore,
  PatronWriter,
} from '@carrel/patrons';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const PORTRAITS = 12;

/** Two lists, some drawn portraits, and someone in the bin. */
export async function addDemoPatronTools(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  await addLists(app, tx);
  await addPortraits(app, tx);
  await addDeletedPatron(app, tx);
}

async function addLists(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const yesterday = addDays(await app.get(Clock).today(tx), -1);
  const filters = {
    'Lapsed memberships': { expiresOn: { between: { to: yesterday } } },
    'Young readers': { categoryCode: { eq: 'J' } },
  };
  for (const [name, filter] of Object.entries(filters))
    demand(await app.get(PatronLists).create(tx, { name, isShared: true }, { search: { filter } }));
}

async function addPortraits(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const { default: sharp } = await import('sharp');
  const photos = app.get(PatronPhotos);
  const patrons = await app
    .get(Database)
    .query<{ id: number }>(tx, 'SELECT id FROM patron WHERE id > 1 ORDER BY id LIMIT ?', [
      PORTRAITS,
    ]);
  const updates = [];
  for (const { id } of patrons) {
    const imageId = await photos.stage(
      tx,
      id,
      await sharp(Buffer.from(portrait(id * 47)))
        .jpeg()
        .toBuffer(),
    );
    updates.push({ subjectId: id, changes: changesTo({}, { photo: imageId }) });
  }
  await photos.write(tx, updates);
}

/** A head and shoulders in one hue, so that it is nobody's likeness. */
function portrait(hue: number): string {
  const [paper, ink] = [`hsl(${hue % 360}, 45%, 86%)`, `hsl(${hue % 360}, 35%, 42%)`];
  return `<svg width="240" height="300"><rect width="240" height="300" fill="${paper}"/>
    <circle cx="120" cy="118" r="56" fill="${ink}"/><ellipse cx="120" cy="300" rx="104" ry="108" fill="${ink}"/></svg>`;
}

async function addDeletedPatron(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const input = {
    cardNumber: '2300000999',
    firstName: 'Wren',
    surname: 'Remainder',
    libraryCode: 'MPL',
    categoryCode: 'PT',
  };
  const id = demand(await app.get(PatronEditor).create(tx, input));
  const records = await app.get(PatronStore).lock(tx, [id]);
  await app.get(PatronWriter).write(tx, [deletion(id, records.get(id) ?? {})], records);
}
