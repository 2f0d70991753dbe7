import type { Transaction } from '@carrel/core';
import type { INestApplicationContext } from '@nestjs/common';

export function addDemoCards(_app: INestApplicationContext, _tx: Transaction): Promise<void> {
  return Promise.resolve();
}
