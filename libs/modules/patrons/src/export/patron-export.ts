import { RequestContext } from '@carrel/core';
import { joinList } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import { TEMPLATE_COLUMNS } from '../import/columns/targets';
import { flagsOf } from '../permissions/koha-flags';
import { PATRON_FIELDS, type PatronField } from '../records/patron-fields';
import { attributeCodeOf, type PatronRecord } from '../records/patron-record';
import { PatronStore } from '../records/patron-store';
import { restrictionSummary } from '../restrictions/restriction-summary';

export const EXPORT_COLUMNS = TEMPLATE_COLUMNS.filter((name) => name !== 'password');

/** Every patron, in the import's own columns. Importing the result changes nothing. */
@Injectable()
export class PatronExport {
  constructor(private readonly store: PatronStore) {}

  /** Chunks of rows, whose cells are in the order of EXPORT_COLUMNS. */
  async *rows(ctx: RequestContext): AsyncIterable<string[][]> {
    for await (const records of this.store.all(ctx)) {
      yield records.map(cellsOf).map((cells) => EXPORT_COLUMNS.map((name) => cells[name]));
    }
  }

  async *rowsWithHeader(ctx: RequestContext): AsyncIterable<string[][]> {
    yield [EXPORT_COLUMNS];
    yield* this.rows(ctx);
  }
}

function cellsOf(record: PatronRecord): Record<string, string> {
  const restriction = restrictionSummary(record.restrictions ?? []);
  const guarantors = record.guarantors ?? [];
  const relationships = guarantors.map(({ relationship }) => relationship ?? '');
  const attributes = Object.entries(record).flatMap(([field, values]) => {
    const code = attributeCodeOf(field);
    return code ? (values as string[]).map((value) => `${code}:${value}`) : [];
  });
  const cells: Record<string, string> = {
    guarantor_id: guarantors.map(({ guarantorId }) => guarantorId).join(','),
    guarantor_relationship:
      relationships.length > 1 ? joinList(relationships) : (relationships[0] ?? ''),
    debarred: restriction.until ?? '',
    debarredcomment: restriction.comment ?? '',
    flags: String(flagsOf(record.permissions ?? []) || ''),
    patron_attributes: joinList(attributes.sort()),
  };
  for (const field of PATRON_FIELDS) cells[field.koha] = cellOf(field, record[field.name]);
  return cells;
}

function cellOf({ choiceSet }: PatronField, value: unknown): string {
  if (value == null) return '';
  if (typeof value === 'boolean') return value ? '1' : '0';
  return String(choiceSet?.choices.find((choice) => choice.value === value)?.code ?? value);
}
