import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { ChangeFeed } from './changes/change-feed';
import { ChangesResolver } from './changes/changes.resolver';
import { INTEGRATIONS_LOG } from './integrations-log';
import { TokenAndWebhookTables1798500001000 } from './migrations/token-and-webhook-tables';
import { ApiToken } from './tokens/api-token.entity';
import { ApiTokens } from './tokens/api-tokens';
import { ApiTokensResolver } from './tokens/api-tokens.resolver';
import { TokenIdentities } from './tokens/token-identities';
import { WebhookDelivery } from './webhooks/webhook-delivery.entity';
import { WebhookSender } from './webhooks/webhook-sender';
import { Webhook } from './webhooks/webhook.entity';
import { Webhooks } from './webhooks/webhooks';
import { WebhooksResolver } from './webhooks/webhooks.resolver';

@Module({
  providers: [
    ApiTokens,
    ApiTokensResolver,
    ChangeFeed,
    ChangesResolver,
    TokenIdentities,
    Webhooks,
    WebhookSender,
    WebhooksResolver,
  ],
})
class OtherSystemsModule {}

export const OTHER_SYSTEMS: ModuleManifest = {
  module: OtherSystemsModule,
  entities: [ApiToken, Webhook, WebhookDelivery],
  migrations: [TokenAndWebhookTables1798500001000],
  views: [],
  preferences: [],
  logs: [INTEGRATIONS_LOG],
};
