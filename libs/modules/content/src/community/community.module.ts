import { AdminModule } from '@carrel/admin';
import { CatalogModule, CatalogTies } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { CommentModeration } from './comments/comment-moderation';
import { CommentModerationResolver } from './comments/comment-moderation.resolver';
import { Comment } from './comments/comment.entity';
import { TitleComments } from './comments/title-comments';
import { TitleCommentsResolver } from './comments/title-comments.resolver';
import { DownloadFormats } from './downloads/download-formats';
import { DownloadedRecords } from './downloads/downloaded-records';
import { DownloadsController } from './downloads/downloads.controller';
import { COMMUNITY_VIEWS } from './koha-views';
import { TitleList } from './lists/title-list.entity';
import { TitleLists } from './lists/title-lists';
import { TitleListsResolver } from './lists/title-lists.resolver';
import { TitleMail } from './lists/title-mail';
import { TitleSelections } from './lists/title-selections';
import { TitleSelectionsResolver } from './lists/title-selections.resolver';
import { CommunityTables1797801001000 } from './migrations/community-tables';
import { MODERATION_LOG } from './moderation/moderation';
import { OverviewResolver } from './moderation/overview.resolver';
import { COMMUNITY_PREFERENCES } from './preferences';
import { ProblemReport } from './problems/problem-report.entity';
import { ProblemReports } from './problems/problem-reports';
import { ProblemReportsResolver } from './problems/problem-reports.resolver';
import { TagDictionary } from './tags/tag-dictionary';
import { TagModeration } from './tags/tag-moderation';
import { TagModerationResolver } from './tags/tag-moderation.resolver';
import { Tag } from './tags/tag.entity';
import { Tagging } from './tags/tagging';
import { TitleTags } from './tags/title-tags';
import { TitleTagsResolver } from './tags/title-tags.resolver';
import { Allowances } from './writing/allowances';

const SHARED = [DownloadFormats, TitleMail];

@Module({
  imports: [AdminModule, CatalogModule, PatronsModule],
  controllers: [DownloadsController],
  providers: [
    ...SHARED,
    Allowances,
    CommentModeration,
    CommentModerationResolver,
    DownloadedRecords,
    OverviewResolver,
    ProblemReports,
    ProblemReportsResolver,
    TagDictionary,
    Tagging,
    TagModeration,
    TagModerationResolver,
    TitleComments,
    TitleCommentsResolver,
    TitleLists,
    TitleListsResolver,
    TitleSelections,
    TitleSelectionsResolver,
    TitleTags,
    TitleTagsResolver,
  ],
  exports: SHARED,
})
export class CommunityModule {
  constructor(ties: CatalogTies) {
    const losses = {
      title_comment: "Patrons' comments on it are deleted, and undo does not bring them back.",
      tagging: 'Its tags are deleted, and undo does not bring them back.',
      title_list_entry: 'It is taken off lists of titles, and undo does not put it back on them.',
      catalog_concern: 'The concerns about it are deleted, and undo does not bring them back.',
    };
    for (const [table, loss] of Object.entries(losses))
      ties.register({ to: 'record', table, column: 'record_id', loss });
  }
}

export const COMMUNITY: ModuleManifest = {
  module: CommunityModule,
  entities: [Comment, ProblemReport, Tag, TitleList],
  migrations: [CommunityTables1797801001000],
  views: COMMUNITY_VIEWS,
  preferences: COMMUNITY_PREFERENCES,
  logs: [MODERATION_LOG],
};
