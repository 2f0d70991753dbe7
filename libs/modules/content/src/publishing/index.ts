export { ContentEntries } from './entries/content-entries';
export { textIn } from './entries/entry-rules';
export { ContentKind } from './entries/locations';
export { StoredFiles } from './files/stored-files';
export { sanitiseContent } from './html/sanitise';
export * from './publishing.module';
export { Quotes } from './quotes/quotes';
export { Published } from './reading/published';
