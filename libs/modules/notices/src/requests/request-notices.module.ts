import { CirculationModule } from '@carrel/circulation';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { NoticeSendingModule } from '../sending';
import { NoticeWritingModule } from '../writing';
import { RequestNotices } from './request-notices';
import { RequestSlipsResolver } from './request-slips.resolver';

@Module({
  imports: [CirculationModule, NoticeSendingModule, NoticeWritingModule],
  providers: [RequestNotices, RequestSlipsResolver],
})
class RequestNoticesModule {}

export const REQUEST_NOTICES: ModuleManifest = {
  module: RequestNoticesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
