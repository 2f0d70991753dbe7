import { MarcError } from '../marc-file';
import type { MarcRecord, Subfield } from '../record';
import { matchFrom } from '../segments';
import { canonicalRecord } from '../tidy-record';
import { parseRecord } from './parse-record';
import { ENTITIES } from './write-record';

const START = /^<record xmlns="[^"]*">\n {2}<leader>(0{5}[ \w]{4}a220{5}[ \w]{3}4500)<\/leader>\n/;
const CONTROL_FIELD = / {2}<controlfield tag="(\w{3})">([^<\r]*)<\/controlfield>\n/y;
const DATA_FIELD = / {2}<datafield tag="(\w{3})" ind1="([ \w])" ind2="([ \w])">\n/y;
const SUBFIELD = / {4}<subfield code="(\w)">([^<\r]*)<\/subfield>\n/y;
const FIELD_END = '  </datafield>\n';
const OTHER_ENTITY = /&(?!(amp|lt|gt|#13);)/;

const CHARACTERS = Object.fromEntries(Object.entries(ENTITIES).map(([text, name]) => [name, text]));

const unescaped = (text: string): string =>
  text.includes('&') ? text.replace(/&[^;]+;/g, (entity) => CHARACTERS[entity]) : text;

/** Reads one stored <record>, whether Carrel or another system wrote it. */
export function fromMarcXml(xml: string): MarcRecord {
  const own = readOwnLayout(xml);
  if (own) return own;
  const record = parseRecord(xml.trimStart(), 1, []);
  if ('problem' in record) throw new MarcError('DAMAGED_RECORD', record.problem);
  return canonicalRecord(record);
}

/** A short cut for what `toMarcXml` usually writes. At anything else it gives way to the parser. */
function readOwnLayout(xml: string): MarcRecord | null {
  const start = START.exec(xml);
  if (!start || OTHER_ENTITY.test(xml)) return null;
  let at = start[0].length;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const match = matchFrom(pattern, xml, at);
    if (match) at += match[0].length;
    return match;
  };

  const fields: MarcRecord['fields'] = [];
  for (let field; (field = take(DATA_FIELD) ?? take(CONTROL_FIELD));) {
    const [, tag, first, second] = field;
    if (second === undefined) {
      fields.push({ tag, value: unescaped(first) });
      continue;
    }
    const subfields: Subfield[] = [];
    for (let subfield; (subfield = take(SUBFIELD));) {
      subfields.push({ code: subfield[1], value: unescaped(subfield[2]) });
    }
    if (!xml.startsWith(FIELD_END, at)) return null;
    at += FIELD_END.length;
    fields.push({ tag, ind1: first, ind2: second, subfields });
  }
  return xml.slice(at).trimEnd() === '</record>' ? { leader: start[1], fields } : null;
}
