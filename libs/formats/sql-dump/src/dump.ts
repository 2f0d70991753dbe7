export interface DumpColumn {
  name: string;
  /** In lower case and without its size, such as `varchar`. */
  type: string;
}

/** A value as text. That of a binary column has one character for each byte. */
export type DumpValue = string | null;

export type DumpPart =
  | { kind: 'table'; table: string; columns: DumpColumn[] }
  /** The values are in the order of the table's columns. A table that is not wanted has only `count`. */
  | { kind: 'rows'; table: string; count: number; rows: DumpValue[][] }
  | { kind: 'end'; facts: DumpFacts };

export interface DumpFacts {
  /** Whether TIMESTAMP values are in UTC, as they are unless `--skip-tz-utc` was given. */
  isInUtc: boolean;
  /** The day in its closing line, as yyyy-mm-dd. */
  completedOn: string | null;
  /** Statements such as UPDATE, which would have changed the data if the file were run. */
  ignoredChanges: number;
}

export const isBinaryType = (type: string): boolean => /blob|binary/.test(type);

/** The file as a whole can't be used. The message names the cause. */
export class DumpError extends Error {
  override readonly name = 'DumpError';
}
