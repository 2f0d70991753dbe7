import type { Transaction } from '@carrel/core';
import { ApiTokens, ChangeSubject, Webhooks } from '@carrel/integrations';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const TOKENS = [
  { name: 'Discovery layer', permissions: ['catalogue'] },
  { name: 'Student registry', permissions: ['borrowers.edit_borrowers'], libraryCodes: ['CPL'] },
];

/** Nobody is shown the secrets and the webhook is paused, so nothing here lets anyone in or calls out. */
export async function addDemoIntegrations(
  app: INestApplicationContext,
  tx: Transaction,
): Promise<void> {
  for (const terms of TOKENS) demand(await app.get(ApiTokens).create(tx, terms));
  demand(
    await app.get(Webhooks).create(tx, {
      name: 'Discovery layer',
      url: 'https://discovery.inkwell.example/carrel',
      subjects: [ChangeSubject.RECORD, ChangeSubject.ITEM],
      isPaused: true,
    }),
  );
}
