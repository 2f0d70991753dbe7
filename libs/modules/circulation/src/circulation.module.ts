import { AdminModule } from '@carrel/admin';
import { CalendarModule } from '@carrel/calendar';
import { CashModule } from '@carrel/cash';
import {
  CatalogModule,
  ItemDeletionBlockers,
  ItemRetirementBlockers,
  RecordDeletionBlockers,
} from '@carrel/catalog';
import { blockedBy, Database, type ModuleManifest } from '@carrel/core';
import { PatronDeletionBlockers, PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { CollectionTransfer } from './collections/collection-transfer';
import {
  RotatingCollection,
  RotatingCollectionItem,
} from './collections/rotating-collection.entity';
import { RotatingCollections } from './collections/rotating-collections';
import {
  RotatingCollectionItemsResolver,
  RotatingCollectionsResolver,
} from './collections/rotating-collections.resolver';
import { CheckIn } from './desk/check-in';
import { Checkout } from './desk/checkout';
import { DeskResolver } from './desk/desk.resolver';
import { OverrideLog } from './desk/overrides';
import { Renewals } from './desk/renewals';
import { ClosedDayMove } from './due-dates/closed-day-move';
import { DeadlineUpdates } from './due-dates/deadline-updates';
import { DueDatesResolver } from './due-dates/due-dates.resolver';
import { LoanExtension } from './due-dates/loan-extension';
import { CirculationHistory } from './history/circulation-history';
import { HoldLists } from './holds/hold-lists';
import { HoldPlacing } from './holds/hold-placing';
import { HoldQueues } from './holds/hold-queues';
import { HoldStore } from './holds/hold-store';
import { Hold } from './holds/hold.entity';
import { HoldsResolver, HoldsToPullResolver } from './holds/holds.resolver';
import { CirculationLookups } from './items/circulation-lookups';
import {
  ItemCirculationResolver,
  RecordCirculationResolver,
} from './items/item-circulation.resolver';
import { ItemStates } from './items/item-states';
import { CIRCULATION_VIEWS } from './koha-views';
import { Fines } from './loans/fines';
import { LoanEndings } from './loans/loan-endings';
import { LoanLists } from './loans/loan-lists';
import { LoanStore } from './loans/loan-store';
import { Loan } from './loans/loan.entity';
import { LoansResolver, PatronBlocksResolver } from './loans/loans.resolver';
import { CirculationTables1797724806000 } from './migrations/circulation-tables';
import { CirculationNights } from './nightly/circulation-nights';
import { CIRCULATION_PREFERENCES } from './preferences';
import { CirculationPolicies } from './rules/circulation-policy';
import { CirculationRule } from './rules/circulation-rule.entity';
import { CirculationRulesResolver } from './rules/circulation-rules.resolver';
import { TransferStore } from './transfers/transfer-store';
import { Transfer } from './transfers/transfer.entity';
import { Transfers } from './transfers/transfers';
import { TransfersResolver } from './transfers/transfers.resolver';

const SHARED = [
  CheckIn,
  Checkout,
  HoldPlacing,
  LoanEndings,
  LoanExtension,
  Renewals,
  RotatingCollections,
];

@Module({
  imports: [AdminModule, CalendarModule, CashModule, CatalogModule, PatronsModule],
  providers: [
    ...SHARED,
    CirculationHistory,
    CirculationLookups,
    CirculationNights,
    CirculationPolicies,
    CirculationRulesResolver,
    ClosedDayMove,
    CollectionTransfer,
    DeadlineUpdates,
    DeskResolver,
    DueDatesResolver,
    Fines,
    HoldLists,
    HoldQueues,
    HoldsResolver,
    HoldStore,
    HoldsToPullResolver,
    ItemCirculationResolver,
    ItemStates,
    LoanLists,
    LoansResolver,
    LoanStore,
    OverrideLog,
    PatronBlocksResolver,
    RecordCirculationResolver,
    RotatingCollectionItemsResolver,
    RotatingCollectionsResolver,
    Transfers,
    TransfersResolver,
    TransferStore,
  ],
  exports: SHARED,
})
export class CirculationModule {
  constructor(
    db: Database,
    patrons: PatronDeletionBlockers,
    items: ItemDeletionBlockers,
    records: RecordDeletionBlockers,
    retirements: ItemRetirementBlockers,
  ) {
    const isActive = 'ended_at IS NULL';
    patrons.register(blockedBy(db, 'The patron has borrowed items.', 'loan', 'patron_id'));
    patrons.register(blockedBy(db, 'The patron has placed holds.', 'hold', 'patron_id'));
    items.register(blockedBy(db, 'The item is on loan.', 'loan', 'open_item_id'));
    items.register(blockedBy(db, 'The item is in transit.', 'transfer', 'open_item_id'));
    items.register(blockedBy(db, 'The item is set aside for a hold.', 'hold', 'item_id', isActive));
    items.register(
      blockedBy(
        db,
        'A patron has a hold on this very item.',
        'hold',
        'requested_item_id',
        isActive,
      ),
    );
    retirements.register(
      blockedBy(
        db,
        'The item is on loan. Check it in, or mark the loan lost.',
        'loan',
        'open_item_id',
      ),
    );
    retirements.register(
      blockedBy(
        db,
        'The item is set aside for a hold. Cancel its transfer or the hold first.',
        'hold',
        'item_id',
        isActive,
      ),
    );
    records.register(blockedBy(db, 'The record has holds.', 'hold', 'record_id', isActive));
  }
}

export const CIRCULATION: ModuleManifest = {
  module: CirculationModule,
  entities: [CirculationRule, Hold, Loan, RotatingCollection, RotatingCollectionItem, Transfer],
  migrations: [CirculationTables1797724806000],
  views: CIRCULATION_VIEWS,
  preferences: CIRCULATION_PREFERENCES,
};
