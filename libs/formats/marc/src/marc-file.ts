import type { MarcRecord } from './record';

/** A record that has no problem passes `recordErrors`. */
export type Outcome = { record: MarcRecord; warnings: string[] } | { problem: string };

export type ReadRecord = {
  /** Counts from 1, damaged records included. */
  position: number;
  /** Where the record starts, such as "byte 1,234" (from 0) or "line 17" (from 1). */
  offset: string;
} & Outcome;

/** What a format's reader yields. `bytes` is the room that the record took in the file. */
export interface FoundRecord {
  offset: string;
  bytes: number;
  outcome: Outcome;
}

export interface MarcFile {
  format: 'iso2709' | 'marcxml';
  /** Yields at most 250 records at a time. Each call starts from the top. */
  records(): AsyncIterable<ReadRecord[]>;
}

export type MarcErrorCode =
  'EMPTY_FILE' | 'UNSUPPORTED_FILE' | 'UNKNOWN_ENCODING' | 'TOO_MANY_RECORDS' | 'DAMAGED_RECORD';

/** The file as a whole can't be used. The message names the cause and the fix. */
export class MarcError extends Error {
  override readonly name = 'MarcError';

  constructor(
    readonly code: MarcErrorCode,
    message: string,
  ) {
    super(message);
  }
}
