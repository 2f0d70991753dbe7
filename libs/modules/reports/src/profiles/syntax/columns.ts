import { formatCount, ok, refuse, refuseAll, type Result, userError } from '@carrel/core';

const MOST_COLUMNS = 200;

// The Koha manual prints the pipe as \|, and people paste its examples.
const TAG_OR_PIPE = /\[%[^]*?(?:%\]|$)|\\?\|/g;

export interface WrittenColumn {
  /** Null if the column has none of its own. */
  header: string | null;
  body: string;
  /** What a message calls it, such as "Column 2 (Title)". */
  label: string;
}

function split(content: string): string[] {
  const texts: string[] = [];
  let start = 0;
  for (const { 0: found, index } of content.matchAll(TAG_OR_PIPE)) {
    if (found.startsWith('[%')) continue;
    texts.push(content.slice(start, index));
    start = index + found.length;
  }
  return [...texts, content.slice(start)];
}

/** Spaces count, as in Koha, but a column may have a line of its own. */
function withoutOuterLines(text: string): string {
  const start = text.length - text.trimStart().length;
  const end = text.trimEnd().length;
  return text.slice(
    text.slice(0, start).includes('\n') ? start : 0,
    text.includes('\n', end) ? end : text.length,
  );
}

function columnOf(text: string, index: number): WrittenColumn {
  const equals = text.split('[%', 1)[0].indexOf('=');
  const header = equals < 0 ? null : text.slice(0, equals);
  const name = header?.trim() ? ` (${header.trim().slice(0, 50)})` : '';
  return { header, body: text.slice(equals + 1), label: `Column ${index + 1}${name}` };
}

/** Reads `Header=body|body|…`. `read` gives a column, or says what is wrong with it. */
export function readColumns<Column extends object>(
  content: string,
  read: (written: WrittenColumn) => Column | string,
): Result<Column[]> {
  const texts = split(content).filter((text) => text.trim());
  if (texts.length === 0) return refuse('REQUIRED', 'Give at least one column.', 'content');
  if (texts.length > MOST_COLUMNS)
    return refuse(
      'TOO_LONG',
      `A profile can have ${formatCount(MOST_COLUMNS)} columns.`,
      'content',
    );
  const columns: Column[] = [];
  const problems: string[] = [];
  for (const written of texts.map(withoutOuterLines).map(columnOf)) {
    const column = written.body.trim() ? read(written) : 'Nothing follows the equals sign.';
    if (typeof column === 'string') problems.push(`${written.label}: ${column}`);
    else columns.push(column);
  }
  return problems.length > 0
    ? refuseAll(problems.map((message) => userError('INVALID', message, 'content')))
    : ok(columns);
}
