import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { NoticeSendingModule } from '../sending/sending.module';
import { ConcernNotices } from './concern-notices';

@Module({ imports: [NoticeSendingModule], providers: [ConcernNotices] })
class ConcernNoticesModule {}

export const CONCERN_NOTICES: ModuleManifest = {
  module: ConcernNoticesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
