export { ContentEntries } from './entries/content-entries';
export { codeFrom, textIn } from './entries/entry-rules';
export { ContentKind, LOCATIONS } from './entries/locations';
export { StoredFiles } from './files/stored-files';
export { sanitiseContent } from './html/sanitise';
export * from './publishing.module';
export { Quotes } from './quotes/quotes';
export { Published } from './reading/published';
