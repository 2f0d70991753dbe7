export { toIso2709 } from './iso2709/write-record';
export { MarcError, type MarcFile, type ReadRecord } from './marc-file';
export { openMarc } from './open-marc';
export { controlValue, dataFields, DEFAULT_LEADER, isDataField, subfieldValues } from './record';
export type { DataField, MarcField, MarcRecord, Subfield } from './record';
export { recordErrors } from './record-errors';
export { canonicalRecord } from './tidy-record';
export { fromMarcXml } from './xml/stored-record';
export { MARCXML_HEAD, MARCXML_TAIL, toMarcXml } from './xml/write-record';
