const MB = 1024 * 1024;

export const TABLE_LIMITS = {
  columns: 1000,
  cellCharacters: 65_535,
  lineCharacters: 1_000_000,
  sheets: 200,
  unpackedBytes: 1024 * MB,
  /** A workbook's table of distinct texts, which is the one part that is held in memory. */
  sharedTextBytes: 256 * MB,
  sharedTexts: 10_000_000,
} as const;

export const formatCount = (count: number): string => count.toLocaleString('en');

export const formatMegabytes = (bytes: number): string => `${formatCount(bytes / MB)} MB`;
