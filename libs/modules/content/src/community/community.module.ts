import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class CommunityModule {}

export const COMMUNITY: ModuleManifest = {
  module: CommunityModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
