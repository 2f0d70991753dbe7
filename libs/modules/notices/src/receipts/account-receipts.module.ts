import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { NoticeSendingModule } from '../sending';
import { AccountReceipts } from './account-receipts';
import { AccountReceiptsResolver } from './account-receipts.resolver';

@Module({ imports: [NoticeSendingModule], providers: [AccountReceipts, AccountReceiptsResolver] })
class AccountReceiptsModule {}

export const ACCOUNT_RECEIPTS: ModuleManifest = {
  module: AccountReceiptsModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
