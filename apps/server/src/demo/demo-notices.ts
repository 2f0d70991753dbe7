import { RecordEditor, type Transaction } from '@carrel/core';
import { MessagingChoices, MessagingTopic, OverdueTriggers, Transport } from '@carrel/notices';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';

const { EMAIL, PRINT } = Transport;

const FIRST = { delay: 7, letterCode: 'ODUE', transports: [EMAIL], restricts: false };
const SECOND = { delay: 14, letterCode: 'ODUE2', transports: [EMAIL], restricts: false };
const LAST = { delay: 28, letterCode: 'ODUE3', transports: [EMAIL, PRINT], restricts: true };

const TRIGGERS = [
  { levels: [FIRST, SECOND, LAST] },
  // Children are reminded, and never restricted.
  { categoryCode: 'J', levels: [FIRST, { ...SECOND, delay: 21, transports: [EMAIL, PRINT] }] },
];

const CATEGORY_DEFAULTS = [
  { topic: MessagingTopic.PREDUE, transports: [EMAIL] },
  { topic: MessagingTopic.DUE, transports: [EMAIL] },
  { topic: MessagingTopic.HOLD, transports: [EMAIL, PRINT] },
  { topic: MessagingTopic.AUTO_RENEWALS, transports: [EMAIL] },
];

/** Triggers and defaults. The first night, which a worker runs as it starts, fills the outbox. */
export async function addDemoNotices(app: INestApplicationContext, tx: Transaction): Promise<void> {
  const { table } = app.get(OverdueTriggers);
  for (const trigger of TRIGGERS) demand(await app.get(RecordEditor).create(tx, table, trigger));
  for (const categoryCode of ['PT', 'ST', 'J'])
    demand(await app.get(MessagingChoices).set(tx, { categoryCode }, CATEGORY_DEFAULTS));
}
