import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class ServerFilesModule {}

export const SERVER_FILES: ModuleManifest = {
  module: ServerFilesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
