import {
  type DataField,
  dataFields,
  isDataField,
  type MarcField,
  type MarcRecord,
  subfieldValues,
} from '@carrel/marc';

export const ITEM_TAG = '952';
const ID_TAG = '999';

/** The record's number in the Koha or Carrel that wrote the file. */
export function kohaIdOf(record: MarcRecord): number | null {
  const [text = ''] = dataFields(record, ID_TAG).flatMap((field) => subfieldValues(field, 'c'));
  return /^\d{1,9}$/.test(text.trim()) ? Number(text) : null;
}

/** The record as it is stored: items and ids have tables of their own. */
export function withoutKohaFields({ leader, fields }: MarcRecord): MarcRecord {
  const kept = fields.flatMap((field): MarcField[] => {
    if (field.tag === ITEM_TAG) return [];
    if (field.tag !== ID_TAG || !isDataField(field)) return [field];
    const subfields = field.subfields.filter(
      ({ code, value }) => !('cd'.includes(code) && /^\s*\d+\s*$/.test(value)),
    );
    return subfields.length > 0 ? [{ ...field, subfields }] : [];
  });
  return { leader, fields: kept };
}

export function withKohaFields(
  { leader, fields }: MarcRecord,
  id: number,
  items: DataField[],
): MarcRecord {
  const subfields = ['c', 'd'].map((code) => ({ code, value: String(id) }));
  return {
    leader,
    fields: [...fields, ...items, { tag: ID_TAG, ind1: ' ', ind2: ' ', subfields }],
  };
}
