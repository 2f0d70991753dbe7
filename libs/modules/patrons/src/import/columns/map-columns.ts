import { BatchRefusal, looseKey, PROBLEM_COLUMN, quoted } from '@carrel/core';
import type { ColumnChoice } from '../import-settings';
import { HEADER_ALIASES, looksSecret } from './header-aliases';
import { BOOKKEEPING_COLUMNS, type Target, targetNamed } from './targets';

export enum ColumnBasis {
  NAMED = 'NAMED',
  SUGGESTED = 'SUGGESTED',
  CHOSEN = 'CHOSEN',
  BOOKKEEPING = 'BOOKKEEPING',
  UNKNOWN = 'UNKNOWN',
}

export interface Column {
  index: number;
  /** As the file has it, but never blank and never the same as another's. */
  header: string;
  target: Target | null;
  basis: ColumnBasis;
  isSecret: boolean;
}

/** Knows each target by Koha's name for it, and by the names that people give it. */
export class HeaderDictionary {
  private readonly names = new Map<string, Target>();
  private readonly aliases = new Map<string, Target>();
  private readonly bookkeeping = new Set([...BOOKKEEPING_COLUMNS, PROBLEM_COLUMN].map(looseKey));

  constructor(readonly targets: Target[]) {
    for (const target of targets) {
      this.names.set(looseKey(target.name), target);
      const aliases = HEADER_ALIASES[target.name]?.split(',') ?? [];
      // Attributes come last, so the library's own names win over the general ones.
      for (const alias of [target.label, target.attributeType?.code ?? '', ...aliases]) {
        if (looseKey(alias)) this.aliases.set(looseKey(alias), target);
      }
    }
  }

  lookUp(header: string): Pick<Column, 'target' | 'basis'> {
    const key = looseKey(header);
    const target = this.names.get(key) ?? this.aliases.get(key) ?? null;
    if (target)
      return { target, basis: this.names.has(key) ? ColumnBasis.NAMED : ColumnBasis.SUGGESTED };
    return {
      target,
      basis: this.bookkeeping.has(key) ? ColumnBasis.BOOKKEEPING : ColumnBasis.UNKNOWN,
    };
  }
}

/** Decides each column's target: by the user's choice, else by its name, else by a suggestion. */
export function mapColumns(
  headers: string[],
  dictionary: HeaderDictionary,
  choices: ColumnChoice[],
): Column[] {
  const chosen = new Map(choices.map(({ header, target }) => [choiceKey(header), target]));
  const columns = distinctHeaders(headers).map((header, index): Column => {
    const known = dictionary.lookUp(headers[index]);
    const choice = chosen.get(choiceKey(header));
    const { target, basis } = chosen.has(choiceKey(header))
      ? {
          target: choice ? demandTarget(dictionary.targets, choice) : null,
          basis: ColumnBasis.CHOSEN,
        }
      : known;
    const isSecret = target
      ? target.name === 'password'
      : known.target?.name === 'password' || looksSecret(header);
    return { index, header, target, basis, isSecret };
  });
  return columns.map((column) =>
    isOutranked(column, columns) ? { ...column, target: null, basis: ColumnBasis.UNKNOWN } : column,
  );
}

/** Two columns for one field: only a person can say which to believe. */
export function demandNoRivals(columns: Column[]): void {
  for (const column of columns) {
    const first = columns.find(({ target }) => target && target === column.target);
    if (!first || first === column) continue;
    const both = `${quoted(first.header)} and ${quoted(column.header)}`;
    throw new BatchRefusal(
      'DUPLICATE_COLUMN',
      `The columns ${both} both give ${column.target?.name}. Remove or ignore one.`,
    );
  }
}

export function demandTarget(targets: Target[], name: string): Target {
  const target = targetNamed(targets, name);
  if (!target)
    throw new BatchRefusal('UNKNOWN_FIELD', `There is no patron field called ${quoted(name)}.`);
  return target;
}

/** A guess gives way to a name or a choice, and to an earlier guess. */
function isOutranked(column: Column, columns: Column[]): boolean {
  const rivals = columns.filter(
    (other) => other !== column && other.target && other.target === column.target,
  );
  if (column.basis === ColumnBasis.NAMED)
    return rivals.some(({ basis }) => basis === ColumnBasis.CHOSEN);
  return (
    column.basis === ColumnBasis.SUGGESTED &&
    rivals.some(({ basis, index }) => basis !== ColumnBasis.SUGGESTED || index < column.index)
  );
}

function choiceKey(header: string): string {
  return header.toLowerCase().replace(/[\s_]+/g, '');
}

function distinctHeaders(headers: string[]): string[] {
  const seen = new Map<string, number>();
  return headers.map((header, index) => {
    if (!header) return `Column ${index + 1}`;
    const times = (seen.get(choiceKey(header)) ?? 0) + 1;
    seen.set(choiceKey(header), times);
    return times === 1 ? header : `${header} (${times})`;
  });
}
