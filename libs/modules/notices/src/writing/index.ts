export type { NoticeBody } from './documents/html-document';
export { NoticeDocuments } from './documents/notice-documents';
export {
  ITIVA_PHONE_NOTIFICATION,
  NOTICES_LOG,
  PHONE_NOTIFICATION,
  SMS_SEND_DRIVER,
  SMS_SEND_MAX_CHAR,
} from './preferences';
export { NoticePreviews } from './preview/notice-previews';
export { describeProblem } from './rendering/compiled-notice';
export { NoticeRenderer } from './rendering/notice-renderer';
export type { NoticeRequest, RenderedNotice } from './rendering/notice-request';
export { NoticeCatalogue, type NoticeCode } from './templates/notice-catalogue';
export { NoticeEditor } from './templates/notice-editor';
export { TemplateEditor } from './templates/template-editor';
export { carriesHtml, cutSms, Transport, TRANSPORT_WORDS } from './templates/transport';
export * from './writing.module';
export {
  canonicalCode,
  canonicalTransport,
  kindOf,
  moduleOfEvent,
  usualModuleOf,
} from './templates/notice-kinds';
export { tidiedLanguage } from './templates/template-rules';
