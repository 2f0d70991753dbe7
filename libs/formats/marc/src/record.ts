export interface Subfield {
  code: string;
  value: string;
}

export interface ControlField {
  tag: string;
  value: string;
}

export interface DataField {
  tag: string;
  ind1: string;
  ind2: string;
  subfields: Subfield[];
}

export type MarcField = ControlField | DataField;

export interface MarcRecord {
  leader: string;
  fields: MarcField[];
}

/** A new record for a book. */
export const DEFAULT_LEADER = '00000nam a2200000   4500';
export const LEADER_LENGTH = 24;

export function isDataField(field: MarcField): field is DataField {
  return 'subfields' in field;
}

/** In the record's order. With no tags, all of them. */
export function dataFields(record: MarcRecord, ...tags: string[]): DataField[] {
  return record.fields.filter(
    (field): field is DataField => isDataField(field) && (!tags.length || tags.includes(field.tag)),
  );
}

/** In the field's order. Each character of `codes` is one code. */
export function subfieldValues(field: DataField, codes: string): string[] {
  return field.subfields.filter(({ code }) => codes.includes(code)).map(({ value }) => value);
}

export function controlValue(record: MarcRecord, tag: string): string | null {
  const found = record.fields.find(
    (field): field is ControlField => field.tag === tag && !isDataField(field),
  );
  return found?.value ?? null;
}

/** A local tag, such as FMT or CAT, may be either kind of field. */
export function tagKind(tag: string): 'control' | 'data' | 'local' {
  if (!/^\d{3}$/.test(tag)) return 'local';
  return tag.startsWith('00') ? 'control' : 'data';
}

/** Keeps what describes the record, and resets what describes only its bytes in a file. */
export function canonicalLeader(leader: string): string {
  return `00000${leader.slice(5, 9)}a2200000${leader.slice(17, 20)}4500`;
}
