import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class NoticeSendingModule {}

export const NOTICE_SENDING: ModuleManifest = {
  module: NoticeSendingModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
