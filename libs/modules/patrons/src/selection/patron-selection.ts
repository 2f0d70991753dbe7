import { toRowId, type UserError, userError } from '@carrel/core';
import { Field, ID, InputType, registerEnumType } from '@nestjs/graphql';
import { PATRON_LIST } from '../search/patron-search';

export const MAX_SELECTED = 500_000;

export enum PatronCodeKind {
  CARD_NUMBER = 'CARD_NUMBER',
  PATRON_ID = 'PATRON_ID',
}
registerEnumType(PatronCodeKind, {
  name: 'PatronCodeKind',
  description: 'What the codes in a file or a scan box are.',
});

@InputType('PatronSearchInput', {
  description: 'A search, as `patrons` takes it. It may not be empty.',
})
export class PatronSearchInput {
  @Field(() => String, { nullable: true, description: 'Text to look for.' })
  search?: string | null;

  @Field(() => PATRON_LIST.filterType, { nullable: true, description: 'Narrows the search.' })
  filter?: Record<string, unknown> | null;
}

@InputType('PatronSelectionInput', {
  description:
    'Some patrons. Give exactly one of `codes`, `uploadId`, `listId`, `batchId`, `reportResultId` and `search`.',
})
export class PatronSelection {
  @Field(() => [String], { nullable: true, description: 'As typed or scanned.' })
  codes?: string[] | null;

  @Field(() => ID, {
    nullable: true,
    description: 'A text, CSV or .xlsx file with one code to a line.',
  })
  uploadId?: string | null;

  @Field(() => PatronCodeKind, {
    nullable: true,
    description: 'What `codes` or the file hold. Card numbers, unless given.',
  })
  codeKind?: PatronCodeKind | null;

  @Field(() => ID, { nullable: true, description: "A patron list's members." })
  listId?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: 'The patrons that a batch, such as an import, took in.',
  })
  batchId?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "Those in a report's result, by its column of ids or card numbers.",
  })
  reportResultId?: string | null;

  @Field(() => PatronSearchInput, { nullable: true, description: 'All that a search finds.' })
  search?: PatronSearchInput | null;
}

/** One entry of a selection. */
export interface Selected {
  line: number | null;
  /** The code as it was given, if it came from a file or a scan box. */
  code: string | null;
  /** Null if the entry names nobody. */
  id: number | null;
  /** Why it names nobody, or why it is left out as a repeat. */
  problem?: string;
}

export interface Selection {
  entries: Selected[];
  /** Koha's name for the codes' column. */
  column: string;
  notes: string[];
}

export function selectionOfIds(ids: number[]): Selection {
  const entries = ids.map((id) => ({ line: null, code: null, id }));
  return { entries, column: 'borrowernumber', notes: [] };
}

/** The patrons that the entries name, each once. */
export function idsIn(entries: Selected[]): number[] {
  return entries.flatMap(({ id, problem }) => (id === null || problem ? [] : id));
}

export function selectionErrors(selection: PatronSelection): UserError[] {
  const { codes, uploadId, listId, batchId, reportResultId, search } = selection;
  const refusal = (code: string, message: string): UserError[] => [
    userError(code, message, 'selection'),
  ];
  if (
    [codes, uploadId, listId, batchId, reportResultId, search].filter((each) => each != null)
      .length !== 1
  ) {
    return refusal(
      'INVALID',
      'Choose the patrons in one way: codes, a file, a list, a batch, a report or a search.',
    );
  }
  if (codes?.every((code) => !code.trim()))
    return refusal('EMPTY_FILTER', 'Scan or type at least one patron.');
  if (search && !search.search?.trim() && !hasCondition(search.filter)) {
    return refusal(
      'EMPTY_FILTER',
      'An empty search would take every patron. Search for something, or set a filter.',
    );
  }
  return [];
}

export function rowIdOf(id: string | null | undefined): number {
  return toRowId(id ?? 0);
}

function hasCondition(filter: unknown): boolean {
  if (filter == null || filter === '') return false;
  return (
    typeof filter !== 'object' || Array.isArray(filter) || Object.values(filter).some(hasCondition)
  );
}
