import { countLines } from '@carrel/template-toolkit';

export interface FieldTag {
  kind: 'field';
  /** As written: `borrowers.surname`, `surname`, `items.content`. */
  name: string;
  table: string | null;
  column: string;
  isDateOnly: boolean;
  line: number;
}

export interface BlockTag {
  kind: 'open' | 'close';
  name: string;
  line: number;
}

export type Tag = FieldTag | BlockTag;

/** A template's output, cut at its tags. */
export type Piece = string | Tag;

const TAG =
  /<<([^\s<>[|]{1,200})([ \t]{0,9}\|[ \t]{0,9}dateonly[ \t]{0,9})?>>|<(\/?)(item|checkedout|overdue|news|order)>/g;
// Noncharacters, which no data can hold. A filter may cut a placeholder short.
const PLACEHOLDER = /\ufde0(\d+)\ufde1|\ufde0\d*|\ufde1/;

function fieldTag(name: string, isDateOnly: boolean, line: number): FieldTag {
  const [, table = null, column = name] = /^([\w-]+)[.:](.+)$/.exec(name) ?? [];
  return { kind: 'field', name, table, column, isDateOnly, line };
}

/**
 * Swaps each `<<…>>` and repeat tag for a placeholder. Template Toolkit then runs first, as in Koha,
 * but only tags that the template itself holds are filled in afterwards.
 */
export function extractTags(source: string): { source: string; tags: Tag[] } {
  const tags: Tag[] = [];
  let line = 1;
  let counted = 0;
  const swapped = source.replace(TAG, (_tag, field, dateOnly, slash, block, offset: number) => {
    line += countLines(source.slice(counted, offset));
    counted = offset;
    tags.push(
      field
        ? fieldTag(field, Boolean(dateOnly), line)
        : { kind: slash ? 'close' : 'open', name: block, line },
    );
    return `\ufde0${tags.length - 1}\ufde1`;
  });
  return { source: swapped, tags };
}

export function piecesOf(output: string, tags: Tag[]): Piece[] {
  return output
    .split(PLACEHOLDER)
    .map((part, index) => (index % 2 ? (tags[Number(part)] ?? '') : part));
}

export function namesIn(tags: Tag[]): string[] {
  return tags.flatMap((tag) =>
    tag.kind === 'field' ? [tag.name, tag.table ?? tag.name, tag.column] : [tag.name],
  );
}
