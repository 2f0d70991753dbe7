import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class NoticeWritingModule {}

export const NOTICE_WRITING: ModuleManifest = {
  module: NoticeWritingModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
