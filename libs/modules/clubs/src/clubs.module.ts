import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class ClubsModule {}

export const CLUBS: ModuleManifest = {
  module: ClubsModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
