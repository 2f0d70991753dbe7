import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class SchedulerModule {}

export const SCHEDULER: ModuleManifest = {
  module: SchedulerModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
