import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';

@Module({})
export class CardCreatorModule {}

export const CARD_CREATOR: ModuleManifest = {
  module: CardCreatorModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
