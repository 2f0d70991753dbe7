import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { SERVER_FILES_LOG, ServerFiles } from './server-files';
import { ServerFilesController } from './server-files.controller';
import { ServerFilesResolver } from './server-files.resolver';

@Module({ controllers: [ServerFilesController], providers: [ServerFiles, ServerFilesResolver] })
export class ServerFilesModule {}

export const SERVER_FILES: ModuleManifest = {
  module: ServerFilesModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
  logs: [SERVER_FILES_LOG],
};
