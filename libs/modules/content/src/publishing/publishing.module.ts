import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class PublishingModule {}

export const PUBLISHING: ModuleManifest = {
  module: PublishingModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
