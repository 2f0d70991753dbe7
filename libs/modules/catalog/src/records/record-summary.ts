import {
  controlValue,
  type DataField,
  dataFields,
  type MarcRecord,
  subfieldValues,
} from '@carrel/marc';
import { createHash } from 'node:crypto';
import type { CatalogRecord } from './catalog-record.entity';
import { isbnIn } from './isbn';

export const NO_TITLE = '[No title]';
export const SUBJECT_TAGS = ['600', '610', '611', '630', '648', '650', '651', '653', '655'];
const MOST_LISTED = 20;

export type RecordSummary = Omit<CatalogRecord, 'id' | 'version'>;

/** One line, cut to a length without splitting a character. */
function line(text: string, length = 255): string | null {
  const plain = text.replace(/\s+/g, ' ').trim();
  return (
    (plain.length > length ? plain.slice(0, length).replace(/\p{Surrogate}$/u, '') : plain) || null
  );
}

/** Drops the punctuation that leads to the next subfield, but not the dot of an initial or "ed.". */
export function unpunctuated(text: string, length?: number): string | null {
  const bare = line(text, length)?.replace(/[ /:;,=]+$/, '');
  return bare?.replace(/(?<=\p{L}{3}|[\d)\]])\.$/u, '') || null;
}

export const textOf = (field: DataField | undefined, codes: string, separator = ' '): string =>
  field ? subfieldValues(field, codes).join(separator) : '';

export function titleOf(record: MarcRecord): string {
  const parts = dataFields(record, '245')
    .slice(0, 1)
    .flatMap(({ subfields }) => subfields);
  const title = parts
    .filter(({ code }) => 'abknp'.includes(code))
    .reduce((before, { code, value }) => {
      // A record without ISBD punctuation has nothing between title and subtitle.
      const needsColon = code === 'b' && /[\p{L}\p{N}]/u.test(before.slice(-1));
      return `${before}${needsColon ? ' :' : ''} ${value}`;
    }, '');
  return unpunctuated(title, 500) ?? NO_TITLE;
}

/** 245$a as it stands, which is what Koha calls the title. */
export function titleProperOf(record: MarcRecord): string | null {
  return line(textOf(dataFields(record, '245')[0], 'a'), 500);
}

export function isbnsOf(record: MarcRecord, codes = 'a'): string[] {
  const texts = dataFields(record, '020').flatMap((field) => subfieldValues(field, codes));
  return [...new Set(texts.flatMap((text) => isbnIn(text) ?? []))];
}

export function summaryOf(record: MarcRecord): RecordSummary {
  const first = (...tags: string[]): DataField | undefined => dataFields(record, ...tags)[0];
  const title = titleOf(record);
  const imprints = dataFields(record, '264', '260');
  const imprint = imprints.find(({ tag, ind2 }) => tag === '260' || ind2 === '1') ?? imprints[0];
  const year = /[12]\d{3}/.exec(
    `${textOf(imprint, 'c')} ${controlValue(record, '008')?.slice(7, 11)}`,
  );
  const subjects = dataFields(record, ...SUBJECT_TAGS).flatMap(
    (field) => unpunctuated(textOf(field, 'abtvxyz', ' – ')) ?? [],
  );
  const filed = [...title].slice(Number(first('245')?.ind2) || 0).join('');
  return {
    title,
    sortTitle: line(filed.replace(/^[^\p{L}\p{N}]+/u, ''), 100) ?? '',
    author: unpunctuated(textOf(first('100'), 'a') || textOf(first('110', '111'), 'ab')),
    publisher: unpunctuated(textOf(imprint, 'b')),
    publicationYear: year && Number(year[0]),
    edition: unpunctuated(textOf(first('250'), 'a')),
    isbns: isbnsOf(record).slice(0, MOST_LISTED),
    subjects: [...new Set(subjects)].slice(0, MOST_LISTED),
    summary: line(textOf(first('520'), 'ab'), 2000),
    isSuppressed: dataFields(record, '942').some((field) =>
      /^(1|yes|true)$/i.test(textOf(field, 'n').trim()),
    ),
  };
}

/** "(003)001". A control number alone says nothing, since every system counts from 1. */
export function controlKeyOf(record: MarcRecord): string | null {
  const [source, number] = ['003', '001'].map((tag) => controlValue(record, tag)?.trim());
  const key = `(${source})${number}`;
  return source && number && key.length <= 190 ? key : null;
}

export function versionOf(marcXml: string): string {
  return createHash('sha256').update(marcXml).digest('hex').slice(0, 32);
}
