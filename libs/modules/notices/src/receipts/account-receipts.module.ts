import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
class AccountReceiptsModule {}

export const ACCOUNT_RECEIPTS: ModuleManifest = {
  module: AccountReceiptsModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
