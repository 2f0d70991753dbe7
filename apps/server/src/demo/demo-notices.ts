import type { Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';

export async function addDemoNotices(
  _app: INestApplicationContext,
  _tx: Transaction,
): Promise<void> {}
