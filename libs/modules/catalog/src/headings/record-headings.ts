import { foldText } from '@carrel/core';
import { dataFields, type MarcRecord } from '@carrel/marc';
import { SUBJECT_TAGS, textOf, unpunctuated } from '../records/record-summary';

export enum HeadingKind {
  AUTHOR = 'AUTHOR',
  SUBJECT = 'SUBJECT',
}

/** As `record_heading` has it. */
export interface RecordHeading {
  kind: HeadingKind;
  sort_key: string;
  text: string;
}

const MOST_OF_A_RECORD = 200;
const MAX_KEY_LENGTH = 190;

/** The subfields of a name, dates included, but not those of a role or a work's title. */
const NAME_CODES: Record<string, string> = { '00': 'abcdq', '10': 'abcdn', '11': 'acdenq' };
const AUTHOR_TAGS = ['100', '110', '111', '700', '710', '711'];
const SUBDIVISIONS = 'vxyz';

/** Spellings that differ only in case, accents or punctuation are one heading. C++ is not C. */
export function headingKeyOf(text: string): string {
  const words =
    foldText(text)
      .replace(/['’ʼ]/g, '')
      .match(/[\p{L}\p{M}\p{N}+#]+/gu) ?? [];
  const key = words.join(' ');
  return key.length > MAX_KEY_LENGTH ? [...key].slice(0, MAX_KEY_LENGTH).join('').trim() : key;
}

export function headingsOf(record: MarcRecord): RecordHeading[] {
  const headings = new Map<string, RecordHeading>();
  for (const field of dataFields(record, ...AUTHOR_TAGS, ...SUBJECT_TAGS)) {
    const kind = AUTHOR_TAGS.includes(field.tag) ? HeadingKind.AUTHOR : HeadingKind.SUBJECT;
    const nameCodes = NAME_CODES[field.tag.slice(1)] ?? 'abnp';
    const parts =
      kind === HeadingKind.AUTHOR
        ? [textOf(field, nameCodes)]
        : [
            textOf(field, `${nameCodes}t`),
            ...field.subfields.flatMap(({ code, value }) =>
              SUBDIVISIONS.includes(code) ? value : [],
            ),
          ];
    const text = unpunctuated(parts.flatMap((part) => unpunctuated(part) ?? []).join(' – ')) ?? '';
    const key = headingKeyOf(text);
    if (key && headings.size < MOST_OF_A_RECORD)
      headings.set(`${kind} ${key}`, { kind, sort_key: key, text });
  }
  return [...headings.values()];
}
