import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  ApiError,
  Database,
  type EditableTable,
  enumFilter,
  List,
  RecordEditor,
  type RequestContext,
  type Result,
  toRowId,
  type UserError,
  userError,
} from '@carrel/core';
import { TableError, TextWriter } from '@carrel/tabular';
import { parseTemplate, TemplateError } from '@carrel/template-toolkit';
import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import { CsvProfile, DEFAULT_LAYOUT, type Layout } from './csv-profile.entity';
import { parseMarcColumns } from './syntax/marc-columns';
import { CSV_SEPARATORS, spelledOut } from './syntax/separators';
import { Usage } from './usages';
import { SqlExports } from './writing/sql-exports';

const MOST_PROFILES = 500;
export const MOST_CHARACTERS = 20_000;

export type ProfileValues = { [Name in Exclude<keyof CsvProfile, 'id'>]?: CsvProfile[Name] | null };

const UsageFilter = enumFilter('CsvProfileUsage', Usage);

export const PROFILE_LIST = new List<CsvProfile>({
  name: 'CsvProfile',
  node: CsvProfile,
  key: 'id',
  sorts: { NAME: ['name'], USAGE: ['usage', 'name'] },
  searches: ['name', 'description', 'content'],
  filters: { usage: { type: () => UsageFilter, description: 'By what it exports.' } },
});

/** Spells out the separators that are given, and gives Koha's default to whatever is cleared. */
export function tidied(values: ProfileValues): ProfileValues {
  const entries = Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (!value) return [[name, DEFAULT_LAYOUT[name as keyof typeof DEFAULT_LAYOUT] ?? value]];
    return [[name, name.endsWith('Separator') ? spelledOut(String(value)) : value]];
  });
  return Object.fromEntries(entries);
}

function templateErrors(content: string): UserError[] {
  // As in the sample of Koha's manual, where the parser would only blame the last END.
  if (/\[%[^%]*\border\./.test(content) && !/\[%[^%]*\borders\b/.test(content)) {
    const message =
      'The loop over the orders is missing. Put [% FOREACH order IN orders %] on a line after the headers, and [% END %] after the last cell.';
    return [userError('INVALID', message, 'content')];
  }
  try {
    parseTemplate(content);
    return [];
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return [userError('INVALID', `Line ${error.line}: ${error.message}`, 'content')];
  }
}

/** It also gives the encoding its usual name. */
function fileErrors(layout: Layout): UserError[] {
  if (!CSV_SEPARATORS.includes(layout.csvSeparator)) {
    const message = `The CSV separator is one of ${CSV_SEPARATORS.join(' ')}`;
    return [userError('INVALID', message, 'csvSeparator')];
  }
  try {
    layout.encoding = new TextWriter(layout.encoding ?? '').name;
    return [];
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return [userError('INVALID', error.message, 'encoding')];
  }
}

@Injectable()
export class CsvProfiles {
  private readonly table: EditableTable<CsvProfile> = {
    entity: CsvProfile,
    key: 'id',
    noun: 'CSV profile',
    auditModule: ADMINISTRATION_LOG,
    uniqueField: 'name',
    check: async (profile, tx) =>
      !profile.id && (await this.db.repository(tx, CsvProfile).count()) >= MOST_PROFILES
        ? [userError('TOO_MANY', `There can be ${MOST_PROFILES} CSV profiles.`)]
        : this.errorsIn(tx, profile),
  };

  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly sql: SqlExports,
  ) {}

  find(ctx: RequestContext, where: FindOptionsWhere<CsvProfile>): Promise<CsvProfile | null> {
    return this.db.repository(ctx, CsvProfile).findOneBy(where);
  }

  /** For a route that exports through it. */
  async demand(ctx: RequestContext, id: string, usage: Usage, what: string): Promise<CsvProfile> {
    const profile = await this.find(ctx, { id: toRowId(id), usage });
    if (profile) return profile;
    throw new ApiError('NOT_FOUND', `There is no such CSV profile for ${what}.`, 404);
  }

  usedFor(ctx: RequestContext, usage: Usage): Promise<CsvProfile[]> {
    return this.db.repository(ctx, CsvProfile).find({ where: { usage }, order: { name: 'ASC' } });
  }

  create(ctx: RequestContext, values: ProfileValues): Promise<Result<CsvProfile>> {
    return this.editor.create(ctx, this.table, { ...DEFAULT_LAYOUT, ...tidied(values) });
  }

  update(ctx: RequestContext, id: number, values: ProfileValues): Promise<Result<CsvProfile>> {
    return this.editor.update(ctx, this.table, id, tidied(values));
  }

  delete(ctx: RequestContext, id: number): Promise<Result<CsvProfile>> {
    return this.editor.delete(ctx, this.table, id);
  }

  async errorsIn(ctx: RequestContext, layout: Layout): Promise<UserError[]> {
    return [...fileErrors(layout), ...(await this.contentErrors(ctx, layout))];
  }

  private async contentErrors(ctx: RequestContext, layout: Layout): Promise<UserError[]> {
    const { usage, content } = layout;
    // The editor itself refuses a content that is missing or too long.
    if (!content || content.length > MOST_CHARACTERS) return [];
    if (usage === Usage.LATE_ORDERS) return templateErrors(content);
    const columns =
      usage === Usage.RECORDS ? parseMarcColumns(content) : await this.sql.columns(ctx, layout);
    return columns.ok ? [] : columns.errors;
  }
}
