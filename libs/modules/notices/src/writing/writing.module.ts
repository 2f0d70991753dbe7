import { AdminModule } from '@carrel/admin';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { TemplateEnvironments } from './data/environment';
import { NoticeDocuments } from './documents/notice-documents';
import { WRITING_VIEWS } from './koha-views';
import { NoticeTemplateTables1797724820000 } from './migrations/template-tables';
import { WRITING_PREFERENCES } from './preferences';
import { NoticeRenderer } from './rendering/notice-renderer';
import { StockNotices } from './stock/stock-notices';
import { NoticeCatalogue } from './templates/notice-catalogue';
import { Notice } from './templates/notice.entity';
import { NoticeTemplate, NoticeTemplateVersion } from './templates/template.entity';

const SHARED = [NoticeCatalogue, NoticeDocuments, NoticeRenderer];

@Module({
  imports: [AdminModule],
  providers: [...SHARED, StockNotices, TemplateEnvironments],
  exports: SHARED,
})
export class NoticeWritingModule {}

export const NOTICE_WRITING: ModuleManifest = {
  module: NoticeWritingModule,
  entities: [Notice, NoticeTemplate, NoticeTemplateVersion],
  migrations: [NoticeTemplateTables1797724820000],
  views: WRITING_VIEWS,
  preferences: WRITING_PREFERENCES,
};
