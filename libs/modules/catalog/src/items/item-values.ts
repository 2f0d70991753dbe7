import type { Item } from './item.entity';

export type ItemValues = Omit<Item, 'id' | 'recordId'>;
export type ItemField = Exclude<keyof ItemValues, 'otherSubfields'>;

export interface ItemFieldDefinition {
  label: string;
  /** Its code in Koha's field 952. */
  subfield: string;
  kind: 'code' | 'text' | 'money' | 'day' | 'state';
  length?: number;
  /** The category of authorised values that it takes its values from. */
  category?: string;
}

/** An item's fields, for checking, importing, exporting and wording them. */
export const ITEM_FIELDS: Record<ItemField, ItemFieldDefinition> = {
  barcode: { label: 'Barcode', subfield: 'p', kind: 'code', length: 32 },
  itemTypeCode: { label: 'Item type', subfield: 'y', kind: 'code' },
  homeLibraryCode: { label: 'Home library', subfield: 'a', kind: 'code' },
  currentLibraryCode: { label: 'Current library', subfield: 'b', kind: 'code' },
  location: { label: 'Location', subfield: 'c', kind: 'text', length: 80, category: 'LOC' },
  callNumber: { label: 'Call number', subfield: 'o', kind: 'text', length: 255 },
  price: { label: 'Price', subfield: 'v', kind: 'money' },
  lostState: { label: 'Lost', subfield: '1', kind: 'state', category: 'LOST' },
  damagedState: { label: 'Damaged', subfield: '4', kind: 'state', category: 'DAMAGED' },
  withdrawnState: { label: 'Withdrawn', subfield: '0', kind: 'state', category: 'WITHDRAWN' },
  notForLoanState: { label: 'Not for loan', subfield: '7', kind: 'state', category: 'NOT_LOAN' },
  collectionCode: {
    label: 'Collection',
    subfield: '8',
    kind: 'text',
    length: 80,
    category: 'CCODE',
  },
  copyNumber: { label: 'Copy number', subfield: 't', kind: 'text', length: 32 },
  enumeration: { label: 'Volume or issue', subfield: 'h', kind: 'text', length: 255 },
  acquiredOn: { label: 'Acquired on', subfield: 'd', kind: 'day' },
  acquisitionPrice: { label: 'Price paid', subfield: 'g', kind: 'money' },
  publicNote: { label: 'Public note', subfield: 'z', kind: 'text', length: 2000 },
  staffNote: { label: 'Staff note', subfield: 'x', kind: 'text', length: 2000 },
  url: { label: 'Web address', subfield: 'u', kind: 'text', length: 2000 },
};

export const ITEM_FIELD_LIST = Object.entries(ITEM_FIELDS) as [ItemField, ItemFieldDefinition][];

export const BLANK_ITEM = Object.fromEntries([
  ...ITEM_FIELD_LIST.map(([field, { kind }]) => [field, kind === 'state' ? 0 : null]),
  ['otherSubfields', null],
]) as ItemValues;

/** The values that differ from a blank item's. */
export function filledIn(item: Partial<ItemValues>): Partial<ItemValues> {
  const fields = Object.keys(BLANK_ITEM) as (keyof ItemValues)[];
  return Object.fromEntries(fields.flatMap((field) => (item[field] ? [[field, item[field]]] : [])));
}

/** Why a text can't be stored in the field, or null if it can. */
export function textFault(
  text: string,
  { label, length = Infinity, kind }: ItemFieldDefinition,
): string | null {
  if (text.length > length) return `${label} can have at most ${length} characters.`;
  if (kind === 'money' && text.startsWith('-')) return `${label} can't be negative.`;
  return /(?![\t\n])[\p{Cc}\p{Surrogate}\ufffe\uffff]/u.test(text) && kind === 'text'
    ? `${label} holds a control character.`
    : null;
}
