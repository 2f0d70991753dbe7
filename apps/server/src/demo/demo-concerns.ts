import { PreferenceEditor } from '@carrel/admin';
import { Concerns, ContentEntries, ContentKind } from '@carrel/content';
import { Channel, Database, Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const BLOCKS = {
  CatalogConcernHelp: '<p>A cataloguer reads every report, usually within two working days.</p>',
  CatalogConcernTemplate: 'The record says:\n\nIt should say:',
};

const CONCERNS = [
  { subject: 'Wrong year', message: 'The copy that I borrowed was printed two years earlier.' },
  { subject: 'The summary gives the ending away', message: 'Could its last sentence go?' },
  { subject: 'Translator missing', message: 'The title page names one, but the record does not.' },
];

export async function addDemoConcerns(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  const idsOf = async (sql: string): Promise<number[]> =>
    (await app.get(Database).query<{ id: number }>(tx, sql)).map(({ id }) => id);
  const as = (id: number): Transaction =>
    new Transaction(
      { actor: { id, name: 'Demo', libraryCode: null, permissions: [] }, channel: Channel.WEB },
      tx.manager,
    );
  const [admin, ...patrons] = await idsOf('SELECT id FROM patron ORDER BY id LIMIT 8');
  const records = await idsOf('SELECT id FROM record ORDER BY id LIMIT 2, 3');

  for (const name of ['CatalogConcerns', 'OpacCatalogConcerns'])
    demand(await app.get(PreferenceEditor).set(tx, name, '1'));
  for (const [location, source] of Object.entries(BLOCKS)) {
    const texts = [{ language: 'default', title: location, source }];
    demand(await app.get(ContentEntries).create(tx, ContentKind.BLOCK, { location, texts }));
  }
  const concerns = app.get(Concerns);
  for (const [place, concern] of CONCERNS.entries())
    demand(await concerns.report(as(patrons[place + 4]), 'opac', records[place], concern));
  const [first] = await idsOf('SELECT MIN(id) AS id FROM catalog_concern');
  const message = 'We have two printings. The record gives the later one, as it should.';
  demand(await concerns.reply(as(admin), first, { message, isForReporter: true, resolves: true }));
}
