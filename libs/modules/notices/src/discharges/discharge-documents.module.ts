import { CardCreatorModule } from '@carrel/card-creator';
import { CirculationModule } from '@carrel/circulation';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { NoticeWritingModule } from '../writing/writing.module';
import { DischargeDocuments } from './discharge-documents';

@Module({
  imports: [CardCreatorModule, CirculationModule, NoticeWritingModule],
  providers: [DischargeDocuments],
})
class DischargeDocumentsModule {}

export const DISCHARGE_DOCUMENTS: ModuleManifest = {
  module: DischargeDocumentsModule,
  entities: [],
  migrations: [],
  views: [],
  preferences: [],
};
