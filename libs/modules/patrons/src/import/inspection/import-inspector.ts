import { DATE_FORMAT } from '@carrel/admin';
import {
  looseKey,
  ok,
  Preferences,
  refusalOf,
  refuseAll,
  RequestContext,
  type Result,
  Uploads,
} from '@carrel/core';
import type { ByteSource, TableRow } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import { PatronPolicies, type PatronPolicy } from '../../rules/patron-policy';
import type { Column } from '../columns/map-columns';
import { type Target, targetsOf } from '../columns/targets';
import type { ImportSettings } from '../import-settings';
import { decideDateOrder, openImportFile, Survey } from '../reading/import-file';
import { readField } from '../reading/read-cells';
import { valueKey } from '../reading/row-reader';
import type { FoundValue, InspectedColumn, Inspection, TargetType } from './inspection';

// Enough to see a term's file whole, and few enough to answer while a person waits.
const INSPECTED_ROWS = 20_000;
const MAX_SAMPLES = 3;
const MAX_VALUES = 200;

/** Tells the wizard what a file looks like, so that a person can correct it before the preview. */
@Injectable()
export class ImportInspector {
  constructor(
    private readonly uploads: Uploads,
    private readonly policies: PatronPolicies,
    private readonly preferences: Preferences,
  ) {}

  async targets(ctx: RequestContext): Promise<TargetType[]> {
    const policy = await this.policies.current(ctx);
    return targetsOf(policy).map((target) => ({
      ...target,
      isRequired: policy.requiredFields.has(target.recordField),
      isUnique: policy.uniqueFields.includes(target.recordField),
    }));
  }

  async inspect(
    ctx: RequestContext,
    uploadId: number,
    settings: ImportSettings,
  ): Promise<Result<Inspection>> {
    const upload = await this.uploads.open(ctx, uploadId);
    if (!upload.ok) return upload;
    const policy = await this.policies.current(ctx);
    try {
      return ok(
        await inspect(upload.value, settings, policy, await this.preferences.get(ctx, DATE_FORMAT)),
      );
    } catch (error) {
      const refusal = refusalOf(error);
      if (!refusal) throw error;
      return refuseAll([refusal]);
    }
  }
}

async function inspect(
  source: ByteSource,
  settings: ImportSettings,
  policy: PatronPolicy,
  dateFormat: string,
): Promise<Inspection> {
  const file = await openImportFile(source, targetsOf(policy), settings);
  const survey = new Survey(file);
  const tallies = file.columns.map((column) => new ColumnTally(column));
  let hasMoreRows = false;
  for await (const rows of file.table.rows()) {
    hasMoreRows = survey.rowCount >= INSPECTED_ROWS;
    if (hasMoreRows) break;
    survey.add(rows);
    // A row that may have slid sideways could show its password under another header.
    const hasSecrets = file.columns.some(({ isSecret }) => isSecret);
    const sound = rows.filter((row) => !row.problem && !(hasSecrets && survey.slideOf(row) !== 0));
    for (const tally of tallies) tally.add(sound);
  }
  return {
    ...file.table.format,
    ...dateFindings(survey, settings, dateFormat),
    isWorkbook: file.table.format.kind === 'xlsx',
    rowCount: survey.rowCount,
    hasMoreRows,
    warnings: file.table.warnings,
    columns: tallies.map((tally) => tally.report(policy)),
  };
}

function dateFindings(
  survey: Survey,
  settings: ImportSettings,
  dateFormat: string,
): Pick<Inspection, 'dateOrder' | 'dateNote' | 'needsDateOrder'> {
  try {
    const { order, note } = decideDateOrder(survey.dates, settings.dateOrder, dateFormat);
    return { dateOrder: note ? order : null, dateNote: note, needsDateOrder: false };
  } catch (error) {
    return { dateOrder: null, dateNote: refusalOf(error)?.message ?? null, needsDateOrder: true };
  }
}

class ColumnTally {
  private readonly found = new Map<string, { text: string; count: number }>();

  constructor(private readonly column: Column) {}

  add(rows: TableRow[]): void {
    const { index, target, isSecret } = this.column;
    const isCounted = Boolean(target?.choices.length);
    for (const { cells } of isSecret ? [] : rows) {
      if (!isCounted && this.found.size >= MAX_SAMPLES) return;
      if (!cells[index]) continue;
      const key = valueKey(cells[index]);
      const value = this.found.get(key);
      if (value) value.count++;
      else if (this.found.size < MAX_VALUES) this.found.set(key, { text: cells[index], count: 1 });
    }
  }

  report(policy: PatronPolicy): InspectedColumn {
    const { target } = this.column;
    const found = [...this.found.values()];
    return {
      ...this.column,
      target: target?.name ?? null,
      samples: found.slice(0, MAX_SAMPLES).map(({ text }) => text.slice(0, 100)),
      values: target?.choices.length ? found.map((value) => judged(value, target, policy)) : [],
    };
  }
}

function judged(
  { text, count }: { text: string; count: number },
  target: Target,
  policy: PatronPolicy,
): FoundValue {
  const read = target.field ? readField(target.field, text, 'dmy', policy) : ok(text);
  const isKnown =
    read.ok && target.choices.some(({ value }) => valueKey(value) === valueKey(String(read.value)));
  const suggestion =
    target.choices.find(({ label }) => looseKey(label) === looseKey(text))?.value ?? null;
  return { text, count, isKnown, suggestion: isKnown ? null : suggestion };
}
