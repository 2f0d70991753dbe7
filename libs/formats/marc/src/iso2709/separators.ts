export const RECORD_END = '\x1d';
export const FIELD_END = '\x1e';
export const SUBFIELD_START = '\x1f';
