import {
  BatchRefusal,
  codeKey,
  type LocalDate,
  normaliseText,
  type Problem,
  type Result,
} from '@carrel/core';
import type { DateOrder } from '@carrel/tabular';
import { asList, attributeField, type PatronRecord } from '../../records/patron-record';
import { tidyAttribute } from '../../rules/field-rules';
import type { AttributeRules, PatronPolicy } from '../../rules/patron-policy';
import { type Column, demandTarget } from '../columns/map-columns';
import { ALL_ATTRIBUTES, type Target } from '../columns/targets';
import type { ImportSettings } from '../import-settings';
import { readAttributes, readDay, readField, readGuarantors, spoiltNumber } from './read-cells';

/** What one row says about a patron. */
export interface RowInput {
  /** A blank cell is null, and a column that the file lacks is left out. */
  values: PatronRecord;
  /** Whether the patron_attributes cell has anything in it. Undefined without that column. */
  listsAttributes?: boolean;
  /** Whether the file names guarantors but has no column for what they are to the patron. */
  lacksRelationships?: boolean;
  password?: string;
  flags?: string;
  restrictedUntil?: LocalDate;
  restrictionComment?: string;
  /** The cells that could not be read, each under the record's field. */
  problems: (Problem & { field: string })[];
}

/** Where one target's text comes from: a column, a default, or both. */
interface Source {
  target: Target;
  column?: Column;
  fallback: string;
  replacements: Map<string, string>;
}

export function valueKey(text: string): string {
  return codeKey(text).replace(/\s+/g, ' ').trim();
}

/** Turns the cells of a row into values, through the file's mapping and defaults. */
export class RowReader {
  private readonly sources = new Map<string, Source>();

  constructor(
    columns: Column[],
    private readonly targets: Target[],
    settings: ImportSettings,
    private readonly order: DateOrder,
    private readonly policy: PatronPolicy,
  ) {
    const sourceOf = (target: Target): Source => {
      const source = this.sources.get(target.name) ?? {
        target,
        fallback: '',
        replacements: new Map(),
      };
      this.sources.set(target.name, source);
      return source;
    };
    for (const column of columns) if (column.target) sourceOf(column.target).column = column;
    for (const { target, value } of settings.defaults ?? []) {
      if (value.trim()) sourceOf(demandTarget(targets, target)).fallback = normaliseText(value);
    }
    for (const { target, from, to } of settings.values ?? []) {
      this.sources
        .get(demandTarget(targets, target).name)
        ?.replacements.set(valueKey(from), normaliseText(to));
    }
    if (this.sources.get('password')?.fallback) {
      throw new BatchRefusal(
        'INVALID_DEFAULT',
        "A password can't be a default, since everyone would share it.",
      );
    }
  }

  /** The fields of the record that rows may speak of. */
  get fields(): string[] {
    return [...this.sources.values()].map(({ target }) => target.recordField);
  }

  /** The header of the column that fills a field of the record, for a problem to point at. */
  columnFor(field: string): string {
    const fills = ({ recordField }: Target): boolean => recordField === field;
    const inFile = [...this.sources.values()].find(({ target }) => fills(target));
    const source =
      inFile ?? (field.startsWith('attributes') ? this.sources.get(ALL_ATTRIBUTES) : undefined);
    return source?.column?.header ?? this.targets.find(fills)?.name ?? field;
  }

  read(cells: string[]): RowInput {
    const input: RowInput = { values: {}, problems: [] };
    for (const source of this.sources.values()) this.readCell(input, source, cells);
    // An attribute can come from two columns, so its default waits until both have been read.
    for (const { target, fallback } of this.sources.values()) {
      if (
        !fallback ||
        !target.attributeType ||
        input.values[attributeField(target.attributeType.code)]
      )
        continue;
      addAttribute(input, target.attributeType, fallback);
    }
    return input;
  }

  private textOf(source: Source | undefined, cells: string[]): string {
    const cell = (source?.column && cells[source.column.index]) || '';
    const replaced = source?.replacements.size
      ? source.replacements.get(valueKey(cell))
      : undefined;
    return (replaced ?? cell) || (source?.target.attributeType ? '' : (source?.fallback ?? ''));
  }

  private readCell(input: RowInput, source: Source, cells: string[]): void {
    const { target, column } = source;
    const text = this.textOf(source, cells);
    const values = input.values as Record<string, unknown>;
    const checked = <T>(result: Result<T>): T | undefined => {
      if (result.ok) return result.value;
      const problem = { column: column?.header ?? target.name, message: result.errors[0].message };
      input.problems.push({ ...problem, field: target.recordField });
      return undefined;
    };

    if (target.field) {
      values[target.recordField] = text
        ? checked(readField(target.field, text, this.order, this.policy))
        : null;
    } else if (target.attributeType) {
      const spoilt = spoiltNumber(text);
      if (spoilt) checked(spoilt);
      else addAttribute(input, target.attributeType, text);
    } else if (target.name === ALL_ATTRIBUTES) {
      if (column) input.listsAttributes = text !== '';
      for (const attribute of checked(readAttributes(text, this.policy)) ?? [])
        addAttribute(input, ...attribute);
    } else if (target.name === 'guarantor_id') {
      // Files from before Koha had several guarantors give the relationship in "relationship".
      const relationship =
        this.sources.get('guarantor_relationship') ?? this.sources.get('relationship');
      const guarantees = checked(readGuarantors(text, this.textOf(relationship, cells)));
      if (guarantees) input.values.guarantors = asList(guarantees);
      input.lacksRelationships = !relationship;
    } else if (target.name === 'debarred') {
      if (text) input.restrictedUntil = checked(readDay(text, this.order));
    } else if (target.name === 'debarredcomment') {
      input.restrictionComment = text || undefined;
    } else if (target.name === 'password') {
      // "!" is how Koha writes "no password".
      input.password = text && text !== '!' ? text : undefined;
    } else if (target.name === 'flags') {
      input.flags = text;
    }
  }
}

function addAttribute(input: RowInput, type: AttributeRules, value: string): void {
  const field = attributeField(type.code);
  input.values[field] = tidyAttribute(type, [...(input.values[field] ?? []), value]);
}
