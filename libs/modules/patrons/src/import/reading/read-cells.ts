import { type LocalDate, looseKey, ok, quoted, refuse, type Result, toRowId } from '@carrel/core';
import { type DateOrder, isScientificNotation, readDate, splitList } from '@carrel/tabular';
import { FieldKind, type PatronField } from '../../records/patron-fields';
import type { Guarantee } from '../../records/patron-record';
import { asPlainDigits, findByCode, tidyText } from '../../rules/field-rules';
import type { AttributeRules, PatronPolicy } from '../../rules/patron-policy';

const FLAG_WORDS = new Map([
  ...['1', 'true', 'yes', 'y', 'x'].map((word) => [word, true] as const),
  ...['0', 'false', 'no', 'n'].map((word) => [word, false] as const),
]);

const invalid = (message: string): Result<never> => refuse('INVALID', message);

/** The value of a cell that is not blank, as its field stores it. */
export function readField(
  field: PatronField,
  text: string,
  order: DateOrder,
  policy: PatronPolicy,
): Result<unknown> {
  switch (field.kind) {
    case FieldKind.DATE:
      return readDay(text, order);
    case FieldKind.FLAG: {
      const flag = FLAG_WORDS.get(asPlainDigits(text).toLowerCase());
      return flag === undefined
        ? invalid(`${quoted(text)} is neither yes (1) nor no (0).`)
        : ok(flag);
    }
    case FieldKind.NUMBER:
      return /^\d{1,9}(\.0+)?$/.test(text)
        ? ok(Number(text))
        : invalid(`${quoted(text)} is not a whole number.`);
    case FieldKind.CHOICE:
      return readChoice(field, asPlainDigits(text));
    default:
      return spoiltNumber(text) ?? ok(tidyText(field, text, policy));
  }
}

export function readDay(text: string, order: DateOrder): Result<LocalDate> {
  const result = readDate(text, order);
  if (result.ok) return ok(result.date);
  return invalid(
    result.message.startsWith('"')
      ? result.message
      : `${quoted(text)} can't be used. ${result.message}`,
  );
}

export function spoiltNumber(text: string): Result<never> | null {
  if (!isScientificNotation(text)) return null;
  return invalid(
    `A spreadsheet has turned this number into scientific notation (${text}), and its last digits are lost. Format the column as text and export it again.`,
  );
}

function readChoice(field: PatronField, text: string): Result<string> {
  const choices = field.choiceSet?.choices ?? [];
  const spelt = (word: string | number): boolean => looseKey(String(word)) === looseKey(text);
  const choice =
    choices.find(({ code }) => spelt(code)) ??
    choices.find(({ value, label, aliases = [] }) => [value, label, ...aliases].some(spelt));
  return choice
    ? ok(choice.value)
    : invalid(`${quoted(text)} is not one of ${choices.map(({ code }) => code).join(', ')}.`);
}

/** Reads INSTID:12345,TEAM:Cubs. The cell is itself a CSV line, and only the first colon splits. */
export function readAttributes(
  text: string,
  policy: PatronPolicy,
): Result<[AttributeRules, string][]> {
  const list = splitList(text);
  if (!list.ok) return invalid(list.message);
  const attributes: [AttributeRules, string][] = [];
  for (const item of list.items.filter(Boolean)) {
    const colon = item.indexOf(':');
    if (colon < 1) {
      return invalid(
        `${quoted(item)} is not written as CODE:value. An attribute with a comma in it needs quotes of its own.`,
      );
    }
    const code = item.slice(0, colon).trim();
    const type = findByCode(policy.attributeTypes, code);
    if (!type) return invalid(`There is no attribute type with the code ${quoted(code)}.`);
    attributes.push([type, item.slice(colon + 1)]);
  }
  return ok(attributes);
}

/** Several guarantors are two lists in step: "12,15" and "mother,father". */
export function readGuarantors(idText: string, relationshipText: string): Result<Guarantee[]> {
  const ids = splitList(idText);
  if (!ids.ok) return invalid(ids.message);
  const notANumber = ids.items.find((id) => !/^\d{1,10}(\.0+)?$/.test(id));
  if (notANumber !== undefined) return invalid(`${quoted(notANumber)} is not a patron number.`);
  const listed = splitList(relationshipText);
  const relationships = ids.items.length > 1 && listed.ok ? listed.items : [relationshipText];
  const guarantees = ids.items.map((id, index) => ({
    guarantorId: toRowId(asPlainDigits(id)),
    relationship: relationships[index] || null,
  }));
  // Old Koha files say "none" with a zero.
  return ok(guarantees.filter(({ guarantorId }) => guarantorId !== 0));
}
