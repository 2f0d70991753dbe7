// What an app needs before its first page. Importing "@carrel/web" there would put the whole kit
// into the first bundle, since the bundler never splits an index file.
export { Api, type Outcome, type UserError } from '../api/api';
export { countLimitFor } from '../api/count-limit';
export { type Loadable, query, type QueryState } from '../api/query';
export { downloadLink, StoredCart, type TitleSelection } from '../cart/stored-cart';
export { Dates } from '../dates/dates';
export type { Failure } from '../api/failure';
export { provideApi } from '../api/provide-api';
export { RichText } from '../page/rich-text';
export { runCustomCode } from '../page/custom-code';
export { Session } from '../session/session';
export { Theme } from '../session/theme';
export { DocumentPrinter } from '../page/document-printer';
export { newIdempotencyKey } from '../api/idempotency-key';
export { ScanSounds } from '../scan/scan-sounds';
