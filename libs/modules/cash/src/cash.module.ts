import { CatalogModule } from '@carrel/catalog';
import { blockedBy, Database, type ModuleManifest } from '@carrel/core';
import { PatronDeletionBlockers, PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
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

@Module({
  imports: [CatalogModule, PatronsModule],
  providers: [AccountEntryResolver, AccountLineResolver, Accounts, Ledger, PatronBalanceResolver],
  exports: [Accounts, Ledger],
})
export class CashModule {
  constructor(db: Database, patronBlockers: PatronDeletionBlockers) {
    patronBlockers.register(
      blockedBy(db, 'The patron has charges on their account.', 'account_line', 'patron_id'),
    );
  }
}

export const CASH: ModuleManifest = {
  module: CashModule,
  entities: [AccountEntry, AccountLine],
  migrations: [CashTables1797724805000],
  views: CASH_VIEWS,
  preferences: [],
};
