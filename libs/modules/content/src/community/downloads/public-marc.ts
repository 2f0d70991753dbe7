import {
  type DataField,
  isDataField,
  type MarcField,
  type MarcRecord,
  subfieldValues,
} from '@carrel/marc';

/** Of an item: libraries, location, type, collection, call number, copy, volume, link and public note. */
const PUBLIC_ITEM_CODES = 'abcy8othuz';
/** Notes on acquisition, copyright, ownership and actions are public only if their indicator says so. */
const PRIVATE_UNLESS_MARKED = /^(541|542|561|583)$/;
/** In these, $x is a note for staff. */
const HAS_STAFF_NOTE = /^(526|583|85[2-7]|86[3-8])$/;
/** Local notes and fields, and the item fields of other systems, which hold costs. */
const NEVER_PUBLIC = /^(59\d|87[678]|9\d\d|.*\D.*)$/;

function keeping(field: DataField, isKept: (code: string) => boolean): DataField[] {
  const subfields = field.subfields.filter(({ code }) => isKept(code));
  return subfields.length > 0 ? [{ ...field, subfields }] : [];
}

function publicPart(field: MarcField): MarcField[] {
  const { tag } = field;
  if (!isDataField(field)) return NEVER_PUBLIC.test(tag) ? [] : [field];
  if (tag === '952') {
    const isWithdrawn = subfieldValues(field, '0').some((state) => state !== '0');
    return isWithdrawn ? [] : keeping(field, (code) => PUBLIC_ITEM_CODES.includes(code));
  }
  if (tag === '999') return keeping(field, (code) => 'cd'.includes(code));
  if (NEVER_PUBLIC.test(tag) || (PRIVATE_UNLESS_MARKED.test(tag) && field.ind1 !== '1')) return [];
  return HAS_STAFF_NOTE.test(tag) ? keeping(field, (code) => code !== 'x') : [field];
}

/** A record without what is meant for staff. */
export function publicMarc({ leader, fields }: MarcRecord): MarcRecord {
  return { leader, fields: fields.flatMap(publicPart) };
}
