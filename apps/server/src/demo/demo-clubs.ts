import type { Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';

export async function addDemoClubs(
  _app: INestApplicationContext,
  _tx: Transaction,
): Promise<void> {}
