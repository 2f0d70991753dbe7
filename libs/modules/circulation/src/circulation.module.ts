import { AdminModule } from '@carrel/admin';
import { CalendarModule } from '@carrel/calendar';
import { CashModule } from '@carrel/cash';
import { CatalogModule } from '@carrel/catalog';
import { PublishingModule } from '@carrel/content';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { ARTICLE_REQUEST_SERVICES } from './article-requests';
import { ArticleRequest } from './article-requests/article-request.entity';
import { ARTICLE_REQUEST_PREFERENCES } from './article-requests/preferences';
import { CollectionTransfer } from './collections/collection-transfer';
import {
  RotatingCollection,
  RotatingCollectionItem,
} from './collections/rotating-collection.entity';
import { COLLECTIONS_LOG, RotatingCollections } from './collections/rotating-collections';
import {
  RotatingCollectionItemsResolver,
  RotatingCollectionsResolver,
} from './collections/rotating-collections.resolver';
import { CirculationBlockers } from './deletion-blockers';
import { CheckIn } from './desk/check-in';
import { Checkout } from './desk/checkout';
import { DeskResolver } from './desk/desk.resolver';
import { OVERRIDES_LOG, OverrideLog } from './desk/overrides';
import { Renewals } from './desk/renewals';
import {
  Discharge,
  DISCHARGE_SERVICES,
  DISCHARGE_VIEW,
  DischargesController,
  USE_DISCHARGE,
} from './discharges';
import { ClosedDayMove } from './due-dates/closed-day-move';
import { DeadlineUpdates } from './due-dates/deadline-updates';
import { DueDatesResolver } from './due-dates/due-dates.resolver';
import { LoanExtension } from './due-dates/loan-extension';
import {
  COPYING,
  HOLDING,
  RECALLING,
  RETURNING,
  LENDING,
  CirculationHistory,
} from './history/circulation-history';
import { HOLD_PLACING_SERVICES } from './holds/placing';
import { HoldLists } from './holds/hold-lists';
import { HoldQueues } from './holds/hold-queues';
import { HoldStore } from './holds/hold-store';
import { Hold } from './holds/hold.entity';
import { HoldsResolver, HoldsToPullResolver } from './holds/holds.resolver';
import { LostPulls } from './holds/lost-pulls';
import { CirculationLookups } from './items/circulation-lookups';
import {
  ItemCirculationResolver,
  RecordCirculationResolver,
} from './items/item-circulation.resolver';
import { ItemStates } from './items/item-states';
import { ItemStatuses } from './items/item-statuses';
import { DischargeTable1798400000002 } from './migrations/discharge-table';
import {
  CopyAvailabilityResolver,
  TitleAvailabilityResolver,
} from './titles/availability.resolver';
import { PaymentCounter } from './history/payment-counter';
import { CIRCULATION_VIEWS } from './koha-views';
import { FineDescriptions } from './loans/fine-descriptions';
import { Fines } from './loans/fines';
import { LoanEndings } from './loans/loan-endings';
import { LoanLists } from './loans/loan-lists';
import { LoanStore } from './loans/loan-store';
import { Loan } from './loans/loan.entity';
import { LoansResolver, PatronBlocksResolver } from './loans/loans.resolver';
import { AutomaticRenewalTable1797724808200 } from './migrations/automatic-renewal-table';
import { CirculationTables1797724806000 } from './migrations/circulation-tables';
import { CirculationNights } from './nightly/circulation-nights';
import { HistoryPrivacy1797744602000 } from './migrations/history-privacy';
import { LoanNotes1797802002000 } from './migrations/loan-notes';
import { LoansByDueDate1798600001000 } from './migrations/loans-by-due-date';
import { PaymentStatistics1797811001000 } from './migrations/payment-statistics';
import { RequestTables1798300000001 } from './migrations/request-tables';
import { SelfCheckVisits1798300000002 } from './migrations/self-check-visits';
import { LoanNotes } from './notes/loan-notes';
import { LoanNotesResolver } from './notes/loan-notes.resolver';
import { PRIVACY_SERVICES } from './privacy';
import { CIRCULATION_PREFERENCES } from './preferences';
import { RECALL_SERVICES } from './recalls';
import { RECALL_PREFERENCES } from './recalls/preferences';
import { Recall } from './recalls/recall.entity';
import { CirculationPolicies } from './rules/circulation-policy';
import { CirculationRule } from './rules/circulation-rule.entity';
import { CirculationRulesResolver } from './rules/circulation-rules.resolver';
import { SELF_CHECK_PREFERENCES } from './self-check/preferences';
import { SelfCheck } from './self-check/self-check';
import { SelfCheckVisits } from './self-check/self-check-visits';
import { SelfCheckResolver } from './self-check/self-check.resolver';
import { SELF_SERVICE_PREFERENCES, SELF_SERVICES } from './self-service';
import { TransferStore } from './transfers/transfer-store';
import { Transfer } from './transfers/transfer.entity';
import { Transfers } from './transfers/transfers';
import { TransfersResolver } from './transfers/transfers.resolver';

const SHARED = [
  CheckIn,
  Checkout,
  ...DISCHARGE_SERVICES,
  FineDescriptions,
  ...HOLD_PLACING_SERVICES,
  ...PRIVACY_SERVICES,
  LoanEndings,
  LoanExtension,
  Renewals,
  RotatingCollections,
  SelfCheckVisits,
];

@Module({
  imports: [
    AdminModule,
    CalendarModule,
    CashModule,
    CatalogModule,
    PatronsModule,
    PublishingModule,
  ],
  controllers: [DischargesController],
  providers: [
    ...SHARED,
    PaymentCounter,
    ...SELF_SERVICES,
    ...ARTICLE_REQUEST_SERVICES,
    ...RECALL_SERVICES,
    SelfCheck,
    SelfCheckResolver,
    CirculationBlockers,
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
    ItemStatuses,
    CopyAvailabilityResolver,
    TitleAvailabilityResolver,
    LoanLists,
    LoanNotes,
    LoanNotesResolver,
    LoansResolver,
    LoanStore,
    LostPulls,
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
export class CirculationModule {}

export const CIRCULATION: ModuleManifest = {
  module: CirculationModule,
  entities: [
    ArticleRequest,
    CirculationRule,
    Discharge,
    Hold,
    Loan,
    Recall,
    RotatingCollection,
    RotatingCollectionItem,
    Transfer,
  ],
  migrations: [
    CirculationTables1797724806000,
    AutomaticRenewalTable1797724808200,
    HistoryPrivacy1797744602000,
    LoanNotes1797802002000,
    PaymentStatistics1797811001000,
    RequestTables1798300000001,
    SelfCheckVisits1798300000002,
    DischargeTable1798400000002,
    LoansByDueDate1798600001000,
  ],
  views: [...CIRCULATION_VIEWS, DISCHARGE_VIEW],
  preferences: [
    ...CIRCULATION_PREFERENCES,
    USE_DISCHARGE,
    ...SELF_SERVICE_PREFERENCES,
    ...ARTICLE_REQUEST_PREFERENCES,
    ...RECALL_PREFERENCES,
    ...SELF_CHECK_PREFERENCES,
  ],
  logs: [LENDING, RETURNING, HOLDING, RECALLING, COPYING, OVERRIDES_LOG, COLLECTIONS_LOG],
};
