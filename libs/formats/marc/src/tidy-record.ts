import { cleanText, forbiddenCharacter, isPlainAscii, quote, REPLACEMENT } from './characters';
import type { Outcome } from './marc-file';
import { canonicalLeader, DEFAULT_LEADER, isDataField, LEADER_LENGTH, tagKind } from './record';
import type { MarcField, MarcRecord } from './record';
import { isIndicator, recordErrors } from './record-errors';

const MOST_WARNINGS = 20;

/** The last step of both readers: mends what is safe to mend, and refuses the rest. */
export function finishRecord(raw: MarcRecord, warnings: string[]): Outcome {
  const record = tidyRecord(raw, warnings);
  const [error] = recordErrors(record);
  if (error) return { problem: error.message };
  return { record, warnings: [...new Set(warnings)].slice(0, MOST_WARNINGS) };
}

/** An edited record as it will read once it is stored: NFC text and the canonical leader. */
export const canonicalRecord = (record: MarcRecord): MarcRecord => tidyRecord(record, []);

function tidyRecord({ leader, fields }: MarcRecord, warnings: string[]): MarcRecord {
  return {
    leader: canonicalLeader(tidyLeader(leader, warnings)),
    fields: fields.map((field) => tidyField(field, warnings)).filter((field) => field !== null),
  };
}

function tidyLeader(leader: string, warnings: string[]): string {
  if (leader.length === LEADER_LENGTH) {
    if (isPlainAscii(leader)) return leader;
    warnings.push('The leader has characters that MARC does not allow. They are now spaces.');
    return leader.replace(/[^ -~]/g, ' ');
  }
  const text = leader.replace(/[^ -~]/g, ' ').trim();
  if (text.length === LEADER_LENGTH) return text;
  if (!text) {
    warnings.push('The record has no leader, and was given that of a book.');
    return DEFAULT_LEADER;
  }
  warnings.push(`The leader ${quote(text)} does not have ${LEADER_LENGTH} characters. Check it.`);
  // Where the record length is blank, an editor that trims spaces takes it away.
  return (/^\d/.test(text) ? text : `00000${text}`).padEnd(LEADER_LENGTH);
}

function tidyField(field: MarcField, warnings: string[]): MarcField | null {
  const { tag } = field;
  if (!isDataField(field)) {
    const value = tidyValue(field.value, tag, warnings);
    if (tagKind(tag) !== 'data') return { tag, value };
    warnings.push(`Field ${tag} has no indicators or subfields. Its text is now in $a.`);
    return { tag, ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value }] };
  }
  if (!field.subfields.length && tagKind(tag) !== 'data') {
    warnings.push(`Field ${quote(tag)} is empty, and was left out.`);
    return null;
  }
  return {
    tag,
    ind1: tidyIndicator(field.ind1, tag, warnings),
    ind2: tidyIndicator(field.ind2, tag, warnings),
    subfields: field.subfields.map(({ code, value }) => ({
      code,
      value: tidyValue(value, tag, warnings),
    })),
  };
}

function tidyIndicator(indicator: string, tag: string, warnings: string[]): string {
  if (isIndicator(indicator)) return indicator;
  if (indicator) warnings.push(`Field ${tag} had the indicator ${quote(indicator)}, now a blank.`);
  return ' ';
}

function tidyValue(value: string, tag: string, warnings: string[]): string {
  if (isPlainAscii(value)) return value;
  const forbidden = forbiddenCharacter(value);
  if (forbidden) {
    warnings.push(`Field ${tag} had the character ${forbidden}, which is now a space.`);
  }
  if (value.includes(REPLACEMENT)) {
    warnings.push(`Field ${tag} has a character that can't be read, shown as ${REPLACEMENT}.`);
  }
  return cleanText(value);
}
