import {
  amountOf,
  decimalOf,
  isDecimal,
  isLocalDate,
  normaliseCode,
  normaliseText,
  type Problem,
  quoted,
} from '@carrel/core';
import { type DataField, subfieldValues } from '@carrel/marc';
import { ITEM_TAG } from '../records/koha-fields';
import {
  BLANK_ITEM,
  ITEM_FIELD_LIST,
  type ItemFieldDefinition,
  type ItemValues,
  textFault,
} from './item-values';
import type { Item } from './item.entity';

// The item's number, its sort key and its due date belong to the system that wrote the file.
const NOT_KEPT = '96q';
const KNOWN = NOT_KEPT + ITEM_FIELD_LIST.map(([, { subfield }]) => subfield).join('');
const MAX_OTHER_LENGTH = 10_000;

type Read = { value: string | number | null } | { fault: string };

export const columnOf = (subfield: string): string => `${ITEM_TAG}$${subfield}`;

/** An item as Koha's field 952. */
export function itemField(item: Item): DataField {
  const own = ITEM_FIELD_LIST.filter(([field]) => item[field] !== null).map(
    ([field, { subfield }]) => ({ code: subfield, value: String(item[field]) }),
  );
  const subfields = [...own, ...(item.otherSubfields ?? []), { code: '9', value: String(item.id) }];
  return { tag: ITEM_TAG, ind1: ' ', ind2: ' ', subfields };
}

/** The values of a field 952. Its codes are not yet checked against the library's. */
export function readItemField(field: DataField): { values: ItemValues; problems: Problem[] } {
  const values: Record<string, unknown> = { ...BLANK_ITEM };
  const problems: Problem[] = [];
  for (const [name, definition] of ITEM_FIELD_LIST) {
    const tidy = definition.kind === 'code' ? normaliseCode : normaliseText;
    const texts = [...new Set(subfieldValues(field, definition.subfield).map(tidy))].filter(
      Boolean,
    );
    if (texts.length === 0) continue;
    const read = readValue(texts, definition);
    if ('value' in read) values[name] = read.value;
    else problems.push({ column: columnOf(definition.subfield), message: read.fault });
  }
  const others = field.subfields.filter(({ code, value }) => value && !KNOWN.includes(code));
  if (JSON.stringify(others).length > MAX_OTHER_LENGTH)
    problems.push({
      column: ITEM_TAG,
      message: 'Its other subfields are over the limit of 10,000 characters.',
    });
  if (others.length > 0) values['otherSubfields'] = others;
  return { values: values as ItemValues, problems };
}

function readValue(texts: string[], definition: ItemFieldDefinition): Read {
  const { kind, label } = definition;
  if (texts.length > 1 && kind !== 'text') return { fault: `${label} is given more than once.` };
  const text = texts.join(' | ');
  const isNot = (what: string): Read => ({ fault: `${label} ${quoted(text)} is not ${what}.` });
  if (kind === 'state')
    return /^-?\d{1,9}$/.test(text) ? { value: Number(text) || 0 } : isNot('a whole number');
  if (kind === 'money') {
    const decimal = decimalIn(text);
    return decimal ? { value: decimal } : isNot('an amount such as 12.50');
  }
  if (kind === 'day') {
    const day = text.replace(/^(\d{4})-?(\d\d)-?(\d\d)([ T].*)?$/, '$1-$2-$3');
    if (day === '0000-00-00') return { value: null };
    return isLocalDate(day) ? { value: day } : isNot('a day written as yyyy-mm-dd');
  }
  const fault = textFault(text, definition);
  return fault ? { fault } : { value: text };
}

/** Takes "$1,200.50" and "12,50 €". "1,200" could mean either, and is refused. */
function decimalIn(text: string): string | null {
  const bare = text.replace(/\p{Sc}|\s|^[A-Z]{3}|[A-Z]{3}$/gu, '');
  const plain = /^\d{1,3}(,\d{3})+\.\d+$/.test(bare)
    ? bare.replaceAll(',', '')
    : bare.replace(/^(\d+),(\d\d?)$/, '$1.$2');
  return isDecimal(plain) && !plain.startsWith('-') ? decimalOf(amountOf(plain)) : null;
}
