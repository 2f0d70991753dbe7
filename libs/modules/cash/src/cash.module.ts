import { AdminModule } from '@carrel/admin';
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
import { MONEY_LOG, Postings } from './accounts/postings';
import { ViewerAccountResolver } from './accounts/viewer-account.resolver';
import { CASH_VIEWS } from './koha-views';
import { CashTables1797724805000 } from './migrations/cash-tables';
import { LedgerPrivacy1797744601000 } from './migrations/ledger-privacy';
import { TillTables1797748200000 } from './migrations/till-tables';
import { Corrections } from './payments/corrections';
import { ManualLines } from './payments/manual-lines';
import { Payments } from './payments/payments';
import { PaymentsResolver } from './payments/payments.resolver';
import { CASH_PREFERENCES } from './preferences';
import { CashUps } from './registers/cash-ups';
import { CashRegister, CashUp } from './registers/register.entity';
import { Registers } from './registers/registers';
import { RegistersResolver } from './registers/registers.resolver';
import { TakingsReader } from './registers/takings-reader';
import { TakingsResolver } from './registers/takings.resolver';
import { Tills } from './registers/tills';
import { Sales } from './sales/sales';
import { CashTypes } from './types/types';
import { AccountType, PaymentType } from './types/types.entity';
import { CashTypesResolver } from './types/types.resolver';

@Module({
  imports: [AdminModule, CatalogModule, PatronsModule],
  providers: [
    AccountEntryResolver,
    AccountLineResolver,
    AccountPrivacy,
    Accounts,
    CashTypes,
    CashTypesResolver,
    CashUps,
    Corrections,
    Ledger,
    ManualLines,
    PatronBalanceResolver,
    Payments,
    PaymentsResolver,
    Postings,
    Registers,
    RegistersResolver,
    Sales,
    TakingsReader,
    TakingsResolver,
    Tills,
    ViewerAccountResolver,
  ],
  exports: [AccountPrivacy, Accounts, CashUps, Ledger],
})
export class CashModule {}

export const CASH: ModuleManifest = {
  module: CashModule,
  entities: [AccountEntry, AccountLine, AccountType, CashRegister, CashUp, PaymentType],
  migrations: [CashTables1797724805000, LedgerPrivacy1797744601000, TillTables1797748200000],
  views: CASH_VIEWS,
  preferences: CASH_PREFERENCES,
  logs: [MONEY_LOG],
};
