import { AdminModule } from '@carrel/admin';
import { CommunityModule } from '@carrel/content';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { NoticeSendingModule } from '../sending';
import { ProblemNotices } from './problem-notices';
import { TitleNotices } from './title-notices';

@Module({
  imports: [AdminModule, CommunityModule, NoticeSendingModule],
  providers: [ProblemNotices, TitleNotices],
})
class CommunityNoticesModule {}

export const COMMUNITY_NOTICES: ModuleManifest = {
  module: CommunityNoticesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
