import { type ChangeWording, formatCount, PLAIN_WORDING } from '@carrel/core';
import type { Subfield } from '@carrel/marc';
import { ITEM_FIELDS, type ItemField } from './items/item-values';
import { fieldText, type PlacedFields, TAG_PREFIX } from './records/marc-changes';

/** In a record's changes, an item's key is this and its barcode, or the second and a count. */
export const ITEM_PREFIX = 'item.';
export const UNCODED_ITEM_PREFIX = 'item#';

/** In a deletion's changes, the key of the past loans and the like that point at what goes. */
export const LINKS = 'history';

const linksText = (links: object): string => {
  const count = Object.values(links).flat().length;
  return count === 1 ? '1 linked entry' : `${formatCount(count)} linked entries`;
};

const TAG_NAMES: Record<string, string> = {
  '001': 'Control number',
  '003': 'Control number source',
  '005': 'Last changed',
  '008': 'Fixed data',
  '020': 'ISBN',
  '022': 'ISSN',
  '100': 'Author',
  '110': 'Corporate author',
  '245': 'Title',
  '250': 'Edition',
  '260': 'Publication',
  '264': 'Publication',
  '300': 'Description',
  '490': 'Series',
  '500': 'Note',
  '520': 'Summary',
  '650': 'Subject',
  '651': 'Place',
  '700': 'Other author',
  '856': 'Link',
};

export const ITEM_WORDING: ChangeWording = {
  label: (field) => ITEM_FIELDS[field as ItemField]?.label ?? PLAIN_WORDING.label(field),
  value: (field, value) => {
    if (field === LINKS && value) return linksText(value);
    return Array.isArray(value)
      ? value.map(({ code, value: text }: Subfield) => `$${code} ${text}`).join(' ')
      : PLAIN_WORDING.value(field, value);
  },
};

export const RECORD_WORDING: ChangeWording = {
  label: (field) => {
    if (field.startsWith(ITEM_PREFIX)) return `Item ${field.slice(ITEM_PREFIX.length)}`;
    if (field.startsWith(UNCODED_ITEM_PREFIX)) return 'Item without a barcode';
    if (!field.startsWith(TAG_PREFIX)) return PLAIN_WORDING.label(field);
    const tag = field.slice(TAG_PREFIX.length);
    return tag in TAG_NAMES ? `${TAG_NAMES[tag]} (${tag})` : `Field ${tag}`;
  },
  value: (field, value) => {
    if (!value || typeof value !== 'object') return PLAIN_WORDING.value(field, value);
    if (field === LINKS) return linksText(value);
    if (field.startsWith(TAG_PREFIX))
      return (value as PlacedFields).map(([, each]) => fieldText(each)).join(' | ');
    return Object.entries(value)
      .filter(([name]) => name !== 'barcode')
      .map(
        ([name, each]) =>
          `${ITEM_WORDING.label(name)}: ${ITEM_WORDING.value(name, each) ?? 'none'}`,
      )
      .join('; ');
  },
};
