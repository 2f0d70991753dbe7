import { AdminModule } from '@carrel/admin';
import { CalendarModule } from '@carrel/calendar';
import { CirculationModule } from '@carrel/circulation';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { NoticeWritingModule } from '../writing';
import { MessageCollector } from './collecting/message-collector';
import { MessageFilesResolver } from './collecting/message-files.resolver';
import { Courier } from './delivery/courier';
import { Delivery } from './delivery/delivery';
import { DeliveryStatusResolver } from './delivery/delivery-status.resolver';
import { MessageEnclosures } from './delivery/message-enclosures';
import { MessageSecrets } from './delivery/message-secrets';
import { SmsProvider } from './delivery/sms-provider.entity';
import { SmsProvidersResolver } from './delivery/sms-providers.resolver';
import { AccountLinks } from './events/account-links';
import { CheckoutNotes } from './events/checkout-notes';
import { FineWording } from './events/fine-wording';
import { HoldNotices } from './events/hold-notices';
import { LoanReminders } from './events/loan-reminders';
import { MembershipNotices } from './events/membership-notices';
import { Receipts } from './events/receipts';
import { WelcomeResolver } from './events/welcome.resolver';
import { SENDING_VIEWS } from './koha-views';
import { MessagingChoices } from './messaging/messaging-choices';
import { MessagingResolver } from './messaging/messaging.resolver';
import { RequestLinks1798300000003 } from './migrations/request-links';
import { SendingTables1797744620000 } from './migrations/sending-tables';
import { Composer } from './outbox/composer';
import { MessageActions } from './outbox/message-actions';
import { MessageMentions } from './outbox/message-mentions';
import { MessagePrivacy } from './outbox/message-privacy';
import { MessageStore } from './outbox/message-store';
import { Message } from './outbox/message.entity';
import { MessagesResolver } from './outbox/messages.resolver';
import { NoticeQueue } from './outbox/notice-queue';
import { Recipients } from './outbox/recipients';
import { Rewriter } from './outbox/rewriter';
import { OverdueForecast } from './overdues/overdue-forecast';
import { OverdueForecastResolver } from './overdues/overdue-forecast.resolver';
import { OverduePlanner } from './overdues/overdue-planner';
import { OverdueRestrictions } from './overdues/overdue-restrictions';
import { OverdueRun } from './overdues/overdue-run';
import { OverdueTrigger } from './overdues/overdue-trigger.entity';
import { OverdueTriggers } from './overdues/overdue-triggers';
import { OverdueTriggersResolver } from './overdues/overdue-triggers.resolver';
import { SENDING_PREFERENCES } from './preferences';

const SHARED = [
  MessageEnclosures,
  MessageSecrets,
  MessagingChoices,
  NoticeQueue,
  OverduePlanner,
  OverdueTriggers,
];

@Module({
  imports: [AdminModule, CalendarModule, CirculationModule, NoticeWritingModule, PatronsModule],
  providers: [
    ...SHARED,
    AccountLinks,
    CheckoutNotes,
    Composer,
    Courier,
    Delivery,
    DeliveryStatusResolver,
    FineWording,
    HoldNotices,
    LoanReminders,
    MembershipNotices,
    MessageActions,
    MessageCollector,
    MessageFilesResolver,
    MessageMentions,
    MessagePrivacy,
    MessagesResolver,
    MessageStore,
    MessagingResolver,
    OverdueForecast,
    OverdueForecastResolver,
    OverdueRestrictions,
    OverdueRun,
    OverdueTriggersResolver,
    Receipts,
    Recipients,
    Rewriter,
    SmsProvidersResolver,
    WelcomeResolver,
  ],
  exports: SHARED,
})
export class NoticeSendingModule {}

export const NOTICE_SENDING: ModuleManifest = {
  module: NoticeSendingModule,
  entities: [Message, OverdueTrigger, SmsProvider],
  migrations: [SendingTables1797744620000, RequestLinks1798300000003],
  views: SENDING_VIEWS,
  preferences: SENDING_PREFERENCES,
};
