import { AdminModule } from '@carrel/admin';
import { CatalogModule } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { Fund } from './funds/fund.entity';
import { Funds } from './funds/funds';
import { FundsResolver } from './funds/funds.resolver';
import { KohaRows } from './koha/koha-rows';
import { ACQUISITION_VIEWS } from './koha/koha-views';
import { ACQUISITIONS_LOG, SERIALS_LOG, SUGGESTIONS_LOG } from './logs';
import { AcquisitionTables1798200000001 } from './migrations/acquisition-tables';
import { LastingOrderItems1798500003000 } from './migrations/lasting-order-items';
import { Basket } from './orders/basket.entity';
import { Baskets } from './orders/baskets';
import { BasketsResolver } from './orders/baskets.resolver';
import { Followers } from './orders/followers';
import { LateOrders } from './orders/late-orders';
import { OrderLine, OrderReceipt } from './orders/order-line.entity';
import { OrderLines } from './orders/order-lines';
import { OrderLinesResolver } from './orders/order-lines.resolver';
import { Receiving } from './orders/receiving';
import { LateIssues } from './serials/late-issues';
import { SerialIssue } from './serials/serial-issue.entity';
import { SerialIssues } from './serials/serial-issues';
import { SerialIssuesResolver } from './serials/serial-issues.resolver';
import { SerialSubscription } from './serials/subscription.entity';
import { Subscriptions } from './serials/subscriptions';
import { SubscriptionsResolver } from './serials/subscriptions.resolver';
import { Rows } from './storage/rows';
import { PurchaseSuggestion } from './suggestions/suggestion.entity';
import { Suggestions } from './suggestions/suggestions';
import { SuggestionsResolver } from './suggestions/suggestions.resolver';
import { ViewerSuggestionsResolver } from './suggestions/viewer-suggestions.resolver';
import { MAX_OPEN_SUGGESTIONS, USE_ACQUISITIONS, USE_SERIALS, USE_SUGGESTIONS } from './switches';
import { BriefRecords } from './titles/brief-records';
import { VendorMail, VendorPost } from './vendors/vendor-mail';
import { Vendor, VendorContact } from './vendors/vendor.entity';
import { Vendors } from './vendors/vendors';
import { VendorsResolver } from './vendors/vendors.resolver';

const SHARED = [KohaRows, LateIssues, LateOrders, VendorPost];

@Module({
  imports: [AdminModule, CatalogModule, PatronsModule],
  providers: [
    ...SHARED,
    Baskets,
    BasketsResolver,
    BriefRecords,
    Followers,
    Funds,
    FundsResolver,
    OrderLines,
    OrderLinesResolver,
    Receiving,
    Rows,
    SerialIssues,
    SerialIssuesResolver,
    Subscriptions,
    SubscriptionsResolver,
    Suggestions,
    SuggestionsResolver,
    VendorMail,
    Vendors,
    VendorsResolver,
    ViewerSuggestionsResolver,
  ],
  exports: SHARED,
})
export class AcquisitionsModule {}

export const ACQUISITIONS: ModuleManifest = {
  module: AcquisitionsModule,
  entities: [
    Basket,
    Fund,
    OrderLine,
    OrderReceipt,
    PurchaseSuggestion,
    SerialIssue,
    SerialSubscription,
    Vendor,
    VendorContact,
  ],
  migrations: [AcquisitionTables1798200000001, LastingOrderItems1798500003000],
  views: ACQUISITION_VIEWS,
  preferences: [USE_ACQUISITIONS, USE_SERIALS, USE_SUGGESTIONS, MAX_OPEN_SUGGESTIONS],
  logs: [ACQUISITIONS_LOG, SERIALS_LOG, SUGGESTIONS_LOG],
};
