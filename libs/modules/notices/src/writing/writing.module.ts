import { AdminModule } from '@carrel/admin';
import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { TemplateEnvironments } from './data/environment';
import { LoanSets } from './data/loan-sets';
import { NoticeDocuments } from './documents/notice-documents';
import { WRITING_VIEWS } from './koha-views';
import { NoticeTemplateTables1797724820000 } from './migrations/template-tables';
import { NOTICES_LOG, WRITING_PREFERENCES } from './preferences';
import { NoticePreviews } from './preview/notice-previews';
import { PreviewSubjects } from './preview/preview-subjects';
import { PreviewResolver } from './preview/preview.resolver';
import { NoticeRenderer } from './rendering/notice-renderer';
import { Slips } from './slips/slips';
import { SlipsResolver } from './slips/slips.resolver';
import { StockNotices } from './stock/stock-notices';
import { NoticeCatalogue } from './templates/notice-catalogue';
import { NoticeEditor } from './templates/notice-editor';
import { Notice } from './templates/notice.entity';
import { NoticesResolver } from './templates/notices.resolver';
import { TemplateEditor } from './templates/template-editor';
import { TemplateStore } from './templates/template-store';
import { NoticeTemplate, NoticeTemplateVersion } from './templates/template.entity';
import { TemplatesResolver } from './templates/templates.resolver';

const SHARED = [
  NoticeCatalogue,
  NoticeDocuments,
  NoticeEditor,
  NoticePreviews,
  NoticeRenderer,
  Slips,
  TemplateEditor,
];

@Module({
  imports: [AdminModule],
  providers: [
    ...SHARED,
    LoanSets,
    NoticesResolver,
    PreviewResolver,
    PreviewSubjects,
    SlipsResolver,
    StockNotices,
    TemplateEnvironments,
    TemplatesResolver,
    TemplateStore,
  ],
  exports: SHARED,
})
export class NoticeWritingModule {}

export const NOTICE_WRITING: ModuleManifest = {
  module: NoticeWritingModule,
  entities: [Notice, NoticeTemplate, NoticeTemplateVersion],
  migrations: [NoticeTemplateTables1797724820000],
  views: WRITING_VIEWS,
  preferences: WRITING_PREFERENCES,
  logs: [NOTICES_LOG],
};
