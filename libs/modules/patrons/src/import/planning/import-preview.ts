import { DATE_FORMAT } from '@carrel/admin';
import {
  BatchRefusal,
  Outcome,
  type PlannedRow,
  Preferences,
  type Preview,
  quoted,
  RequestContext,
} from '@carrel/core';
import type { ByteSource } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import { creation } from '../../records/patron-record';
import { fieldErrors } from '../../rules/field-rules';
import { referenceErrors } from '../../rules/patron-integrity';
import { PatronPolicies, type PatronPolicy } from '../../rules/patron-policy';
import { usernameKey, UsernamePool } from '../../rules/usernames';
import { demandNoRivals, demandTarget } from '../columns/map-columns';
import { type Target, targetNamed, targetsOf } from '../columns/targets';
import type { ImportSettings } from '../import-settings';
import {
  decideDateOrder,
  type ImportFile,
  notesOn,
  openImportFile,
  preferredOrder,
  Survey,
} from '../reading/import-file';
import { RowReader } from '../reading/row-reader';
import { Claims } from './claims';
import { failedRow, keptColumns } from './failed-row';
import { ImportPlanner, type ImportRun } from './import-planner';

/** Reads a file once for what concerns all of it, then sets up the planning of its rows. */
@Injectable()
export class ImportPreview {
  constructor(
    private readonly policies: PatronPolicies,
    private readonly preferences: Preferences,
    private readonly planner: ImportPlanner,
  ) {}

  async open(ctx: RequestContext, source: ByteSource, settings: ImportSettings): Promise<Preview> {
    const policy = await this.policies.current(ctx);
    const dateFormat = await this.preferences.get(ctx, DATE_FORMAT);
    const targets = targetsOf(policy);
    const match = matchTarget(targets, settings, policy);
    const preserved = new Set(
      settings.preserve?.map((name) => demandTarget(targets, name).recordField),
    );
    const defaults = readDefaults(targets, settings, policy, dateFormat);

    const file = await openImportFile(source, targets, settings);
    demandNoRivals(file.columns);
    demandMatchColumn(file, match);
    const { survey, usernames } = await surveyOf(file);
    const { order, note } = decideDateOrder(survey.dates, settings.dateOrder, dateFormat);

    const run: ImportRun = {
      settings,
      policy,
      matchField: match.recordField,
      preserved,
      reader: new RowReader(file.columns, targets, { ...settings, defaults }, order, policy),
      claims: new Claims(policy.uniqueFields),
      usernames,
      fail: (row, problems) =>
        failedRow(row, problems, { columns: file.columns, order, slide: survey.slideOf(row) }),
    };
    return {
      totalRows: survey.rowCount,
      notes: [
        ...notesOn(file, survey),
        ...(note ? [note] : []),
        ...passwordNotes(file, survey, settings),
      ],
      header: keptColumns(file.columns).map(({ index }) => file.table.header[index]),
      chunks: this.chunks(ctx, run, file, survey),
    };
  }

  private async *chunks(
    ctx: RequestContext,
    run: ImportRun,
    { table }: ImportFile,
    survey: Survey,
  ): AsyncIterable<PlannedRow[]> {
    const clearsOnBlank = Boolean(run.settings.overwrite && !run.settings.keepOnBlank);
    for await (const rows of table.rows()) {
      for (const row of rows) row.problem ??= survey.doubtAbout(row, clearsOnBlank) ?? undefined;
      yield await this.planner.plan(ctx, run, rows);
    }
  }
}

/** Usernames that the file gives are noted, so that none is made up for an earlier row. */
async function surveyOf(file: ImportFile): Promise<{ survey: Survey; usernames: UsernamePool }> {
  const survey = new Survey(file);
  const index = file.columns.find(({ target }) => target?.name === 'userid')?.index ?? -1;
  const given = new Set<string>();
  let needsMore = false;
  for await (const rows of file.table.rows()) {
    survey.add(rows);
    for (const { cells } of rows) {
      if (cells[index]) given.add(usernameKey(cells[index]));
      else needsMore = true;
    }
  }
  return { survey, usernames: new UsernamePool(needsMore ? given : undefined) };
}

function matchTarget(targets: Target[], { match }: ImportSettings, policy: PatronPolicy): Target {
  const target = targetNamed(
    targets,
    match?.toLowerCase() === 'username' ? 'userid' : (match ?? 'cardnumber'),
  );
  if (target && policy.uniqueFields.includes(target.recordField)) return target;
  const message = `Rows can't be matched on ${quoted(match ?? '')}. Use cardnumber, userid or the code of a unique attribute.`;
  throw new BatchRefusal('INVALID_MATCH', message);
}

function demandMatchColumn({ columns, table }: ImportFile, match: Target): void {
  const fills = (target: Target | null): boolean =>
    target === match || (target?.recordField === 'attributes' && match.attributeType !== undefined);
  if (columns.some(({ target }) => fills(target))) return;
  // Without a known header, the first line may be a patron's, password and all.
  const found = columns.flatMap(({ target }) => target?.name ?? []);
  const hint =
    found.length > 0
      ? `It has ${found.slice(0, 8).join(', ')}.`
      : `Line ${table.format.headerLine} names no known column.`;
  throw new BatchRefusal(
    'MISSING_COLUMN',
    `The file has no column for ${match.name}, by which its rows are matched. ${hint}`,
  );
}

/**
 * A bad default would fail every row, so it refuses the import. Dates come back as ISO, since they
 * were typed in the library's order, which need not be the file's.
 */
function readDefaults(
  targets: Target[],
  settings: ImportSettings,
  policy: PatronPolicy,
  dateFormat: string,
): ImportSettings['defaults'] {
  const order = settings.dateOrder ?? preferredOrder(dateFormat) ?? 'dmy';
  return settings.defaults?.map((each) => {
    const target = demandTarget(targets, each.target);
    const input = new RowReader([], targets, { defaults: [each] }, order, policy).read([]);
    const change = { ...creation(input.values), outcome: Outcome.UPDATED };
    const [error] = [
      ...input.problems,
      ...fieldErrors(change, policy),
      ...referenceErrors(change, policy),
    ];
    if (error)
      throw new BatchRefusal(
        'INVALID_DEFAULT',
        `The default for ${target.name} can't be used. ${error.message}`,
      );
    const date = target.isDate && (input.restrictedUntil ?? Object.values(input.values)[0]);
    return typeof date === 'string' ? { ...each, value: date } : each;
  });
}

function passwordNotes(
  { columns }: ImportFile,
  survey: Survey,
  settings: ImportSettings,
): string[] {
  const hasPasswords = columns.some(
    (column) => column.target?.name === 'password' && !survey.isEmpty(column),
  );
  return hasPasswords && settings.overwrite && !settings.overwritePasswords
    ? [
        "Passwords are set for new patrons only, since replacing existing patrons' is not switched on.",
      ]
    : [];
}
