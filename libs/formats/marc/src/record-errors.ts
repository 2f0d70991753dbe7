import { forbiddenCharacter, hasTooManyAccents, isPlainAscii, quote } from './characters';
import { formatCount, MARC_LIMITS } from './limits';
import { isDataField, LEADER_LENGTH, tagKind, type MarcField, type MarcRecord } from './record';

export interface RecordError {
  /** Such as "leader", "fields.3.ind1" or "fields.3.subfields.0.value". */
  path: string;
  message: string;
}

export const isTag = (tag: string): boolean => /^[\dA-Za-z]{3}$/.test(tag);
export const isIndicator = (indicator: string): boolean => /^[ -~]$/.test(indicator);

/** Checks a record's structure and size. It does not judge the cataloguing. */
export function recordErrors(record: MarcRecord): RecordError[] {
  const tooLarge = sizeErrors(record);
  return tooLarge.length ? tooLarge : structureErrors(record);
}

export function structureErrors({ leader, fields }: MarcRecord): RecordError[] {
  const errors: RecordError[] = [];
  if (leader.length !== LEADER_LENGTH) {
    const message = `The leader must have ${LEADER_LENGTH} characters, and has ${leader.length}.`;
    errors.push({ path: 'leader', message });
  } else if (!isPlainAscii(leader)) {
    const message = 'The leader may hold only plain letters, digits, punctuation and spaces.';
    errors.push({ path: 'leader', message });
  }
  if (!fields.length) errors.push({ path: 'fields', message: 'The record has no fields.' });
  fields.forEach((field, index) =>
    checkField(field, (path, message) => errors.push({ path: `fields.${index}.${path}`, message })),
  );
  return errors;
}

function checkField(field: MarcField, report: (path: string, message: string) => void): void {
  if (!isTag(field.tag)) {
    report('tag', `A tag must be three digits or letters, and ${quote(field.tag)} is not.`);
  }
  const name = `Field ${isTag(field.tag) ? field.tag : quote(field.tag)}`;
  const kind = tagKind(field.tag);

  if (!isDataField(field)) {
    if (kind === 'data') report('tag', `${name} must have indicators and subfields.`);
    const fault = textFault(field.value);
    if (fault) report('value', `${name} ${fault}.`);
    return;
  }
  if (kind === 'control') report('tag', `${name} is a control field, and can't have subfields.`);
  // In ISO 2709, only its subfields tell a local data field from a local control field.
  if (kind === 'local' && !field.subfields.length) report('subfields', `${name} needs a subfield.`);
  for (const key of ['ind1', 'ind2'] as const) {
    if (isIndicator(field[key])) continue;
    report(key, `${name} has the indicator ${quote(field[key])}. Use one digit, letter or space.`);
  }
  field.subfields.forEach(({ code, value }, index) => {
    if (!/^[!-~]$/.test(code)) {
      const message = `${name} has the subfield code ${quote(code)}. Use one plain letter or digit.`;
      report(`subfields.${index}.code`, message);
    }
    const fault = textFault(value);
    if (fault) report(`subfields.${index}.value`, `${name} ${fault}.`);
  });
}

function textFault(text: string): string | null {
  if (isPlainAscii(text)) return null;
  const forbidden = forbiddenCharacter(text);
  if (forbidden) return `holds the character ${forbidden}, which MARC does not allow`;
  const limit = MARC_LIMITS.accentsOnALetter;
  return hasTooManyAccents(text) ? `has more than ${limit} accents on one letter` : null;
}

function sizeErrors({ fields }: MarcRecord): RecordError[] {
  const size = { fields: fields.length, subfields: 0, characters: 0 };
  for (const field of fields) {
    if (isDataField(field)) size.subfields += field.subfields.length;
    for (const { value } of isDataField(field) ? field.subfields : [field]) {
      size.characters += value.length;
    }
  }
  return (['fields', 'subfields', 'characters'] as const)
    .filter((unit) => size[unit] > MARC_LIMITS[unit])
    .map((unit) => ({
      path: 'fields',
      message: `The record has ${formatCount(size[unit])} ${unit}, and the limit is ${formatCount(MARC_LIMITS[unit])}.`,
    }));
}
