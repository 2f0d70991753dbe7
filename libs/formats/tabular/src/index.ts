export { bytesSource, type ByteSource } from './byte-source';
export { isScientificNotation } from './cell';
export { DateOrderEvidence, readDate, type DateOrder, type DateResult } from './dates/read-date';
export { TABLE_LIMITS } from './limits';
export { openTable } from './open-table';
export { TableError } from './table';
export type { Table, TableErrorCode, TableFormat, TableOptions, TableRow } from './table';
export { csvLine, joinList, splitList } from './text/csv-line';
export { ENCODINGS } from './text/encodings';
