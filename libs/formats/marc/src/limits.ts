export const MARC_LIMITS = {
  /** Of one record. Within these three, its MARCXML fits in a MEDIUMTEXT column. */
  fields: 10_000,
  subfields: 100_000,
  characters: 1_000_000,
  accentsOnALetter: 30,
  /** What one record may take up in a file that is read. Some systems overrun ISO 2709's limit. */
  iso2709Bytes: 1_000_000,
  marcXmlBytes: 12_000_000,
} as const;

export const formatCount = (count: number): string => count.toLocaleString('en');
