import { AcquisitionsModule } from '@carrel/acquisitions';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { NoticeSendingModule } from '../sending';
import { NoticeWritingModule } from '../writing';
import { AcquisitionNotices } from './acquisition-notices';

@Module({
  imports: [AcquisitionsModule, NoticeSendingModule, NoticeWritingModule],
  providers: [AcquisitionNotices],
})
class AcquisitionNoticesModule {}

export const ACQUISITION_NOTICES: ModuleManifest = {
  module: AcquisitionNoticesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
