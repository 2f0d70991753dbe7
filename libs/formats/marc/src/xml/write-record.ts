import { cleanText } from '../characters';
import { canonicalLeader, isDataField, type MarcField, type MarcRecord } from '../record';

const NAMESPACE = 'http://www.loc.gov/MARC21/slim';

export const MARCXML_HEAD = `<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="${NAMESPACE}">\n`;
export const MARCXML_TAIL = '</collection>\n';

export const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

// MySQL's ExtractValue returns entities as they are written, so text has as few as XML allows.
const text = (value: string): string => cleanText(value).replace(/[&<>\r]/g, (c) => ENTITIES[c]);
const attribute = (value: string): string =>
  cleanText(value).replace(/[&<>"]/g, (c) => ENTITIES[c]);

/**
 * One <record>, with no prefix, which ExtractValue's paths would have to repeat. It is always
 * well-formed: a character that `recordErrors` forbids is written as a space.
 */
export function toMarcXml({ leader, fields }: MarcRecord): string {
  const head = `<record xmlns="${NAMESPACE}">\n  <leader>${text(canonicalLeader(leader))}</leader>\n`;
  return `${head}${fields.map(fieldXml).join('')}</record>\n`;
}

function fieldXml(field: MarcField): string {
  const tag = attribute(field.tag);
  if (!isDataField(field))
    return `  <controlfield tag="${tag}">${text(field.value)}</controlfield>\n`;
  let xml = `  <datafield tag="${tag}" ind1="${attribute(field.ind1)}" ind2="${attribute(field.ind2)}">\n`;
  for (const { code, value } of field.subfields) {
    xml += `    <subfield code="${attribute(code)}">${text(value)}</subfield>\n`;
  }
  return `${xml}  </datafield>\n`;
}
