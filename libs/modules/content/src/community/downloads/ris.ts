import type { Citation, WorkKind } from './citation';

const TYPES: Record<WorkKind, string> = {
  book: 'BOOK',
  serial: 'JFULL',
  article: 'JOUR',
  video: 'VIDEO',
  sound: 'SOUND',
  score: 'MUSIC',
  map: 'MAP',
  other: 'GEN',
};

export function risOf(citation: Citation): string {
  const tags: Record<string, string | number | null | string[]> = {
    TY: TYPES[citation.kind],
    ID: citation.id,
    TI: citation.title,
    AU: citation.authors.map(({ name }) => name),
    T2: citation.host,
    T3: citation.series,
    PY: citation.year,
    ET: citation.edition,
    CY: citation.place,
    PB: citation.publisher,
    SN: [...citation.isbns, ...citation.issns],
    KW: citation.subjects,
    AB: citation.summary,
    UR: citation.urls,
    ER: '',
  };
  const lines = Object.entries(tags).flatMap(([tag, values]) =>
    [values ?? []].flat().map((value) => `${tag}  - ${value}\r\n`),
  );
  return `${lines.join('')}\r\n`;
}
