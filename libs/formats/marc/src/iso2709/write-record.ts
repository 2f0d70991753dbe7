import { isPlainAscii } from '../characters';
import { toBytes, type ByteText } from '../file-text';
import { formatCount } from '../limits';
import { encodeMarc8, withReferences } from '../marc8/encode';
import { isDataField, LEADER_LENGTH, type MarcField, type MarcRecord } from '../record';
import { structureErrors } from '../record-errors';
import { recordEncoding } from './encoding';
import { FIELD_END, RECORD_END, SUBFIELD_START } from './separators';

const LONGEST_FIELD = 9_999;
const LONGEST_RECORD = 99_999;

export type Iso2709Result = { ok: true; bytes: Buffer } | { ok: false; message: string };

type Encoder = (text: string) => ByteText;

const encodeUtf8: Encoder = (text) =>
  isPlainAscii(text) ? text : Buffer.from(text).toString('latin1');

const digits = (count: number, width: number): string => String(count).padStart(width, '0');

export function toIso2709(record: MarcRecord, encoding: 'utf8' | 'marc8' = 'utf8'): Iso2709Result {
  const [error] = structureErrors(record);
  if (error) return { ok: false, message: error.message };
  if (encoding === 'utf8') return write(record, 'a', encodeUtf8);

  const result = write(record, ' ', encodeMarc8);
  // Rare ANSEL text, such as "©Ø", would pass for another encoding. References never do.
  const isClear =
    !result.ok || recordEncoding(result.bytes.toString('latin1')).encoding === 'MARC-8';
  return isClear ? result : write(record, ' ', withReferences);
}

function write({ leader, fields }: MarcRecord, scheme: string, encode: Encoder): Iso2709Result {
  let directory = '';
  let data = '';
  for (const field of fields) {
    const bytes = fieldBytes(field, (text) => encode(text.normalize('NFC'))) + FIELD_END;
    if (bytes.length > LONGEST_FIELD) {
      return tooLong(`Field ${field.tag}`, bytes.length, LONGEST_FIELD);
    }
    directory += field.tag + digits(bytes.length, 4) + digits(data.length, 5);
    data += bytes;
  }
  const base = LEADER_LENGTH + fields.length * 12 + 1;
  const length = base + data.length + 1;
  if (length > LONGEST_RECORD) return tooLong('The record', length, LONGEST_RECORD);
  const head = `${digits(length, 5)}${leader.slice(5, 9)}${scheme}22${digits(base, 5)}${leader.slice(17, 20)}4500`;
  return { ok: true, bytes: toBytes(head + directory + FIELD_END + data + RECORD_END) };
}

function fieldBytes(field: MarcField, encode: Encoder): ByteText {
  if (!isDataField(field)) return encode(field.value);
  const subfields = field.subfields.map(({ code, value }) => SUBFIELD_START + code + encode(value));
  return field.ind1 + field.ind2 + subfields.join('');
}

function tooLong(what: string, bytes: number, limit: number): Iso2709Result {
  const message = `${what} takes ${formatCount(bytes)} bytes, and ISO 2709 allows ${formatCount(limit)}. Use MARCXML instead.`;
  return { ok: false, message };
}
