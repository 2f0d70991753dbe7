export { CommentModeration } from './comments/comment-moderation';
export { TitleComments } from './comments/title-comments';
export * from './community.module';
export {
  type DownloadedRecord,
  type DownloadFormat,
  DownloadFormats,
} from './downloads/download-formats';
export { TitleLists } from './lists/title-lists';
export { type MailedTitles, TitleMail } from './lists/title-mail';
export { ProblemReport } from './problems/problem-report.entity';
export { PROBLEM_REPORTED, ProblemReports } from './problems/problem-reports';
export { TagModeration } from './tags/tag-moderation';
export { TagState } from './tags/tag.entity';
export { Tagging } from './tags/tagging';
