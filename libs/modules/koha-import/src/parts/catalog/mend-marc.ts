import {
  canonicalRecord,
  DEFAULT_LEADER,
  fromMarcXml,
  MarcError,
  type MarcField,
  type MarcRecord,
  recordErrors,
} from '@carrel/marc';

const PROLOGUE = /^\s*(<\?xml[^>]*>\s*)?(<collection[^>]*>\s*)?/;
const FIELD = /<(control|data)field\s[^<>]*>(?:(?!<(?:control|data)field\s)[^])*?<\/\1field>/g;
const FIELD_START = /<(?:control|data)field\s/g;
// eslint-disable-next-line no-control-regex -- XML forbids these
const CONTROL_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f]/g;
const CONTROL_REFERENCE = /&#(?:0*(?:[0-8]|1[124-9]|2\d|3[01])|x0*(?:[0-8bcef]|1[\da-f]));/gi;
const BAD_INDICATOR = /(\sind[12]=)"(?![\da-z ]")[^"]*"/gi;
const BAD_CODE = /(<subfield code=)"(?![\da-z]")[^"]*"/gi;
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)/gi;
const BARE_BRACKET = /<(?!\/?(?:subfield|datafield|controlfield)\b)/g;

export interface Mended {
  marc: MarcRecord;
  /** What was wrong, and what was done. */
  repair?: string;
}

function read(xml: string): MarcRecord | string {
  try {
    const marc = fromMarcXml(xml);
    return recordErrors(marc)[0]?.message ?? marc;
  } catch (error) {
    if (error instanceof MarcError) return error.message;
    throw error;
  }
}

/** A subfield with no proper code becomes $a, sooner than take its field with it. */
const mendField = (field: string): string =>
  field
    .replace(CONTROL_REFERENCE, ' ')
    .replace(BARE_AMPERSAND, '&amp;')
    .replace(BARE_BRACKET, '&lt;')
    .replace(BAD_INDICATOR, '$1" "')
    .replace(BAD_CODE, '$1"a"');

/** Reads MARCXML. Of a broken one, it keeps each field that can be read alone. */
export function mendMarc(xml: string): Mended {
  const whole = read(xml.replace(PROLOGUE, '').replace(/<\/collection>\s*$/, ''));
  if (typeof whole !== 'string') return { marc: whole };
  const fields = (xml.replace(CONTROL_CHARACTER, ' ').match(FIELD) ?? []).flatMap((field) => {
    const alone = read(`<record><leader>${DEFAULT_LEADER}</leader>${mendField(field)}</record>`);
    return typeof alone === 'string' ? [] : alone.fields;
  });
  const leader = /<leader>([ -~]{24})<\/leader>/.exec(xml)?.[1] ?? DEFAULT_LEADER;
  const begun = xml.match(FIELD_START)?.length ?? 0;
  return {
    marc: canonicalRecord({ leader, fields }),
    repair: `Its MARCXML is broken, and ${fields.length} of its ${begun} fields were saved. ${whole}`,
  };
}

/** Adds each subfield, named as `245a`, whose field the record lacks. */
export function withFields(marc: MarcRecord, values: Record<string, string | null>): MarcRecord {
  const added = Object.entries(values).flatMap(([name, value]): MarcField[] => {
    const [tag, code] = [name.slice(0, 3), name[3]];
    return value && marc.fields.every((field) => field.tag !== tag)
      ? [{ tag, ind1: ' ', ind2: ' ', subfields: [{ code, value }] }]
      : [];
  });
  const fields = [...marc.fields, ...added].sort((a, b) => a.tag.localeCompare(b.tag));
  return canonicalRecord({ leader: marc.leader, fields });
}
