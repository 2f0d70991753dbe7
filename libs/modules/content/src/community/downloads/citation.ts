import { type DataField, dataFields, subfieldValues } from '@carrel/marc';
import type { DownloadedRecord } from './download-formats';

export type WorkKind =
  'book' | 'serial' | 'article' | 'video' | 'sound' | 'score' | 'map' | 'other';

/** What a reference manager wants to know. Every text is one line. */
export interface Citation {
  id: number;
  kind: WorkKind;
  title: string;
  authors: { name: string; isBody: boolean }[];
  year: number | null;
  publisher: string | null;
  place: string | null;
  edition: string | null;
  series: string | null;
  /** The journal that an article is in. */
  host: string | null;
  isbns: string[];
  issns: string[];
  subjects: string[];
  summary: string | null;
  urls: string[];
}

/** By the leader's type of record, and for a text by its bibliographic level. */
const KINDS: Record<string, WorkKind> = {
  g: 'video',
  i: 'sound',
  j: 'sound',
  c: 'score',
  d: 'score',
  e: 'map',
  f: 'map',
};
const TEXT_KINDS: Record<string, WorkKind> = { s: 'serial', a: 'article', b: 'article' };

function kindOf(leader: string): WorkKind {
  return 'at'.includes(leader[6])
    ? (TEXT_KINDS[leader[7]] ?? 'book')
    : (KINDS[leader[6]] ?? 'other');
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Without the mark that leads to the next subfield, but with the dot of an initial. */
function textOf(field: DataField | undefined, codes: string): string | null {
  const text = oneLine(field ? subfieldValues(field, codes).join(' ') : '');
  return text.replace(/[ /:;,=]+$/, '').replace(/(?<=\p{L}{3})\.$/u, '') || null;
}

export function citationOf({ title, marc }: DownloadedRecord): Citation {
  const values = (tag: string, code: string): string[] =>
    dataFields(marc, tag).flatMap((field) => subfieldValues(field, code).map(oneLine));
  // An added entry with a title names another work, not a maker of this one.
  const makers = dataFields(marc, '100', '110', '111', '700', '710', '711').filter(
    (field) => field.tag < '700' || !textOf(field, 't'),
  );
  return {
    id: title.id,
    kind: kindOf(marc.leader),
    title: title.title,
    authors: makers.flatMap((field) => {
      const isBody = !field.tag.endsWith('00');
      const name = textOf(field, isBody ? 'ab' : 'a');
      return name ? { name, isBody } : [];
    }),
    year: title.publicationYear,
    publisher: title.publisher,
    place: textOf(dataFields(marc, '264', '260')[0], 'a'),
    edition: title.edition,
    series: textOf(dataFields(marc, '490', '440', '830')[0], 'a'),
    host: textOf(dataFields(marc, '773')[0], 't'),
    isbns: title.isbns,
    issns: values('022', 'a'),
    subjects: title.subjects,
    summary: title.summary,
    urls: values('856', 'u'),
  };
}
