import { CatalogModule } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { AccountPrivacy } from './accounts/account-privacy';
import { AccountEntry, AccountLine } from './accounts/account.entity';
import { Accounts } from './accounts/accounts';
import {
  AccountEntryResolver,
  AccountLineResolver,
  PatronBalanceResolver,
} from './accounts/accounts.resolver';
import { Ledger } from './accounts/ledger';
import { CASH_VIEWS } from './koha-views';
import { CashTables1797724805000 } from './migrations/cash-tables';
import { LedgerPrivacy1797744601000 } from './migrations/ledger-privacy';

@Module({
  imports: [CatalogModule, PatronsModule],
  providers: [
    AccountEntryResolver,
    AccountLineResolver,
    AccountPrivacy,
    Accounts,
    Ledger,
    PatronBalanceResolver,
  ],
  exports: [AccountPrivacy, Accounts, Ledger],
})
export class CashModule {}

export const CASH: ModuleManifest = {
  module: CashModule,
  entities: [AccountEntry, AccountLine],
  migrations: [CashTables1797724805000, LedgerPrivacy1797744601000],
  views: CASH_VIEWS,
  preferences: [],
};
