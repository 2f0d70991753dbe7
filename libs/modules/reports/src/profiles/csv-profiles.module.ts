import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class CsvProfilesModule {}

export const CSV_PROFILES: ModuleManifest = {
  module: CsvProfilesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
