import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { NoticeSendingModule } from '../sending/sending.module';
import { TwoFactorNotices } from './two-factor-notices';

@Module({ imports: [NoticeSendingModule, PatronsModule], providers: [TwoFactorNotices] })
class TwoFactorNoticesModule {}

export const TWO_FACTOR_NOTICES: ModuleManifest = {
  module: TwoFactorNoticesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
