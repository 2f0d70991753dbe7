import { groupBy } from '@carrel/core';
import { isDataField, type MarcField, type MarcRecord } from '@carrel/marc';
import { type Dialect, renderTemplate, TemplateError } from '@carrel/template-toolkit';
import type { Layout } from '../csv-profile.entity';
import {
  type FieldColumn,
  LEADER_TAG,
  type MarcColumn,
  type TemplateColumn,
} from '../syntax/marc-columns';
import { charactersOf } from '../syntax/separators';

export interface Surroundings {
  now: Date;
  timeZone: string;
  /** The labels of authorised values: by subfield, such as `952c`, and then by value. */
  labels?: Map<string, Map<string, string>>;
  dialect?: Dialect;
  /** Hears of a template that fails on a record. Its cell then holds the reason. */
  onFailure(message: string): void;
}

type FieldsByTag = Map<string, MarcField[]>;

function templateValueOf(field: MarcField): unknown {
  if (!isDataField(field)) return field.value;
  const subfields: Record<string, string[]> = {};
  for (const { code, value } of field.subfields) (subfields[code] ??= []).push(value);
  return { ...subfields, indicator: { 1: field.ind1, 2: field.ind2 } };
}

/** A template reads `fields.008` as `fields.8`, so that is its key. */
function templateFieldsOf(fields: FieldsByTag): object {
  return Object.fromEntries(
    [...fields].map(([tag, all]) => [tag.replace(/^00?/, ''), all.map(templateValueOf)]),
  );
}

/** Turns records into the cells of a MARC profile. */
export class MarcRows {
  readonly headers: string[];
  private readonly fieldSeparator: string;
  private readonly subfieldSeparator: string;

  constructor(
    private readonly columns: MarcColumn[],
    layout: Pick<Layout, 'fieldSeparator' | 'subfieldSeparator'>,
    private readonly surroundings: Surroundings,
  ) {
    this.headers = columns.map(({ header }) => header);
    this.fieldSeparator = charactersOf(layout.fieldSeparator);
    this.subfieldSeparator = charactersOf(layout.subfieldSeparator);
  }

  cellsOf(record: MarcRecord): string[] {
    const fields = groupBy(record.fields, ({ tag }) => tag);
    let data: object | undefined;
    return this.columns.map((column) => {
      if ('tag' in column)
        return column.tag === LEADER_TAG
          ? record.leader
          : this.joined(column, fields.get(column.tag) ?? []);
      data ??= { fields: templateFieldsOf(fields), leader: record.leader };
      return this.rendered(column, data);
    });
  }

  /** As in Koha, one subfield's values share the subfield separator, even across fields. */
  private joined({ code }: FieldColumn, fields: MarcField[]): string {
    const values = fields.map((field) => this.valuesIn(field, code));
    return code
      ? values.flat().join(this.subfieldSeparator)
      : values.map((each) => each.join(this.subfieldSeparator)).join(this.fieldSeparator);
  }

  private valuesIn(field: MarcField, wanted?: string): string[] {
    if (!isDataField(field)) return [field.value];
    const { labels } = this.surroundings;
    return field.subfields
      .filter(({ code }) => !wanted || code === wanted)
      .map(({ code, value }) => labels?.get(field.tag + code)?.get(value) ?? value);
  }

  private rendered({ template, label }: TemplateColumn, data: object): string {
    const { now, timeZone, dialect } = this.surroundings;
    try {
      return renderTemplate(template, data, { now, timeZone }, dialect);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      this.surroundings.onFailure(`${label}: ${error.message}`);
      return `#ERROR ${error.message}`;
    }
  }
}
