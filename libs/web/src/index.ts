export { Api, type Outcome, type UserError } from './api/api';
export { type Failure, failureOf } from './api/failure';
export { newIdempotencyKey } from './api/idempotency-key';
export { keepFresh } from './api/keep-fresh';
export { type Loadable, query, type QueryState } from './api/query';
export { Subscriptions } from './api/subscriptions';
export { downloadLink, StoredCart, type TitleSelection } from './cart/stored-cart';
export { DATE_FORMATS, addDays } from './dates/days';
export { Dates, DayPipe, DayTimePipe } from './dates/dates';
export { Dialogs } from './dialogs/dialogs';
export type { FormDialogOptions } from './dialogs/form-dialog';
export { Toasts } from './dialogs/toasts';
export {
  type Choice,
  choicesOf,
  type Field,
  type FieldValue,
  Unreadable,
  type Values,
} from './forms/field';
export { FieldInput } from './forms/field-input';
export { FormErrors } from './forms/form-errors';
export { FormFields } from './forms/form-fields';
export { FormModel } from './forms/form-model';
export { askBeforeLeaving, type HoldsChanges } from './forms/unsaved-changes';
export { Chip, type Tone } from './page/chip';
export { Icon } from './page/icon';
export type { IconName } from './page/icons';
export { Notice } from './page/notice';
export { PageHeader } from './page/page-header';
export { type Crumb, Trail } from './page/trail';
export { PageState } from './page/page-state';
export { type RecordEditing, RecordTable } from './records/record-table';
export { ScanBox, type ScanHandler } from './scan/scan-box';
export type { ScanResult } from './scan/scan-log';
export { ScanSounds } from './scan/scan-sounds';
export { finishScansFirst, Scanner, WaitingScans } from './scan/scanner';
export { Session } from './session/session';
export { Theme, type ThemeName } from './session/theme';
export { Cell, type Column, type RowAction } from './table/column';
export { DataTable } from './table/data-table';
export { ListFilter } from './table/list-filter';
export { type ListState, listState, type RowOf } from './table/list-state';
export * from './page/document-printer';
