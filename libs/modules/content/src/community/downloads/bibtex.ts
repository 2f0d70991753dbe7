import type { Citation, WorkKind } from './citation';

const TYPES: Partial<Record<WorkKind, string>> = { book: 'book', article: 'article' };

// BibTeX counts braces even after a backslash, so those are written as words.
const SPELLED: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}',
  '}': '\\textbraceright{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
};

function escaped(text: string | null | undefined): string {
  return (text ?? '').replace(/[\\{}~^&%$#_]/g, (mark) => SPELLED[mark] ?? `\\${mark}`);
}

export function bibtexOf(citation: Citation): string {
  const fields = {
    // Braces keep a name that has "and" in it whole.
    author: citation.authors
      .map(({ name, isBody }) =>
        isBody || / and /i.test(name) ? `{${escaped(name)}}` : escaped(name),
      )
      .join(' and '),
    title: escaped(citation.title),
    journal: escaped(citation.host),
    series: escaped(citation.series),
    edition: escaped(citation.edition),
    publisher: escaped(citation.publisher),
    address: escaped(citation.place),
    year: citation.year,
    isbn: escaped(citation.isbns[0]),
    issn: escaped(citation.issns[0]),
    keywords: escaped(citation.subjects.join(', ')),
    abstract: escaped(citation.summary),
    url: citation.urls[0]?.replace(/[{}\\ ]/g, encodeURIComponent),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value ? `  ${name} = {${value}}` : [],
  );
  return `@${TYPES[citation.kind] ?? 'misc'}{record${citation.id},\n${lines.join(',\n')}\n}\n\n`;
}
