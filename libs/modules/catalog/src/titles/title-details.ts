import { dataFields, type MarcRecord, subfieldValues } from '@carrel/marc';
import { textOf, unpunctuated } from '../records/record-summary';
import type { TitleDetails, TitleLink } from './title';

// Not 541, 561, 583 or the local 59X, in which libraries keep donors, prices and remarks.
const PUBLIC_NOTES = ['500', '502', '504', '505', '508', '511', '521', '538', '546', '586'];
const MOST_LISTED = 50;

/** The address as a link may have it. Null for one that is no web address, such as a script. */
export function linkable(address: string | null): string | null {
  const text = address?.trim() ?? '';
  if (/^\/(?![/\\])\S*$/.test(text)) return text;
  const whole = /^[\w-]+(\.[\w-]+)+(\/|$)/.test(text) ? `http://${text}` : text;
  return /^(https?|ftp):\/\//i.test(whole) && URL.canParse(whole) ? whole : null;
}

function linksOf(record: MarcRecord): TitleLink[] {
  return dataFields(record, '856').flatMap((field) => {
    const words = ['y', '3', 'z'].map((code) => textOf(field, code).trim()).find(Boolean);
    return subfieldValues(field, 'u').flatMap((address) => {
      const url = linkable(address);
      return url ? [{ url, label: words ?? url }] : [];
    });
  });
}

export function detailsOf(record: MarcRecord): TitleDetails {
  const lines = (tags: string[], codes: string): string[] => {
    const all = dataFields(record, ...tags).flatMap(
      (field) => unpunctuated(textOf(field, codes), 2000) ?? [],
    );
    return [...new Set(all)].slice(0, MOST_LISTED);
  };
  return {
    contributors: lines(['700', '710', '711'], 'ab'),
    series: lines(['440', '490'], 'av'),
    physicalDescription: lines(['300'], 'abce')[0] ?? null,
    notes: lines(PUBLIC_NOTES, 'agrt'),
    links: linksOf(record).slice(0, MOST_LISTED),
  };
}
