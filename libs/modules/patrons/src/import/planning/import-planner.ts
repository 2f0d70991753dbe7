import {
  changesTo,
  codeKey,
  giveWay,
  isEmpty,
  Outcome,
  type PlannedRow,
  type Problem,
  RequestContext,
  type UserError,
} from '@carrel/core';
import type { TableRow } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import {
  creation,
  listingOf,
  type PatronChange,
  type PatronRecord,
  valueOf,
} from '../../records/patron-record';
import { PatronStore } from '../../records/patron-store';
import { fieldLabels } from '../../records/patron-wording';
import { fieldErrors } from '../../rules/field-rules';
import { PatronIntegrity } from '../../rules/patron-integrity';
import { type UsernamePool, Usernames } from '../../rules/usernames';
import type { RowInput, RowReader } from '../reading/row-reader';
import type { Claims } from './claims';
import {
  type ImportRules,
  renewalOf,
  type Wanted,
  wantedForExisting,
  wantedForNew,
} from './wanted-record';

/** What stays the same, or builds up, from one chunk of a file to the next. */
export interface ImportRun extends ImportRules {
  reader: RowReader;
  claims: Claims;
  usernames: UsernamePool;
  fail(row: TableRow, problems: Problem[]): PlannedRow;
}

/** Read whatever the file holds: for the row's label, for renewing, and for the right to change. */
const ALWAYS_READ = [
  'surname',
  'firstName',
  'cardNumber',
  'categoryCode',
  'expiresOn',
  'renewedOn',
  'permissions',
];

interface Draft {
  row: TableRow;
  input: RowInput;
  subjectId: number | null;
  current: PatronRecord | undefined;
  wanted: Wanted;
}

/** Decides what each row of a patron file would do, a chunk at a time. */
@Injectable()
export class ImportPlanner {
  constructor(
    private readonly store: PatronStore,
    private readonly integrity: PatronIntegrity,
    private readonly usernames: Usernames,
  ) {}

  async plan(ctx: RequestContext, run: ImportRun, rows: TableRow[]): Promise<PlannedRow[]> {
    await giveWay();
    const inputs = rows.map((row) => run.reader.read(row.problem ? [] : row.cells));
    const keysOf = ({ values }: RowInput): string[] =>
      [valueOf(values, run.matchField) ?? []].flat() as string[];
    const holders = await this.store.holdersOf(ctx, run.matchField, inputs.flatMap(keysOf));
    const records = await this.store.load(
      ctx,
      [...holders.values()],
      [...run.reader.fields, ...ALWAYS_READ],
    );

    const drafts = inputs.map((input, index): Draft => {
      const id = keysOf(input)
        .map((key) => holders.get(codeKey(key)))
        .find((found) => found !== undefined);
      const current = records.get(id ?? 0);
      const wanted = current ? wantedForExisting(input, current, run) : wantedForNew(input, run);
      return { row: rows[index], input, subjectId: current && id ? id : null, current, wanted };
    });
    // A row that is already known to fail must not use up a username.
    const newcomers = drafts.filter(
      ({ row, input, current }) => !current && !row.problem && input.problems.length === 0,
    );
    await this.usernames.fillIn(
      ctx,
      newcomers.map(({ wanted }) => wanted.record),
      run.usernames,
    );

    await giveWay();
    const changes = drafts.map((draft) => changeOf(draft, run));
    const errors = await this.integrity.check(ctx, changes, records);
    await giveWay();
    return drafts.map((draft, index) => decide(draft, changes[index], errors[index], run));
  }
}

function changeOf({ subjectId, current, wanted }: Draft, run: ImportRun): PatronChange {
  if (!current) return creation(wanted.record);
  const { overwrite, renewExpiry } = run.settings;
  const overlay = overwrite ? wanted.record : {};
  // When renewing, the expiry date moves only as the renewal says, and so never back.
  const record = renewExpiry
    ? { ...overlay, expiresOn: undefined, ...renewalOf(current, overlay, run) }
    : overlay;
  return { subjectId, outcome: Outcome.UPDATED, changes: changesTo(current, record) };
}

function decide(
  draft: Draft,
  change: PatronChange,
  integrityErrors: UserError[],
  run: ImportRun,
): PlannedRow {
  const { row, input, subjectId, current, wanted } = draft;
  if (row.problem) return run.fail(row, [{ column: null, message: row.problem }]);

  const toProblem = ({ field, message }: UserError): Problem => ({
    column: field && run.reader.columnFor(field.join('.')),
    message,
  });
  // A cell that could not be read is not also "missing".
  const isUnread = ({ field }: UserError): boolean =>
    input.problems.some((each) => each.field === field?.join('.'));
  const errors = [
    ...fieldErrors(change, run.policy).filter((error) => !isUnread(error)),
    ...(current && !run.settings.overwrite ? [] : wanted.errors),
    ...integrityErrors,
    ...run.claims.conflicts(change, run.matchField),
  ];
  if (errors.length > 0 || input.problems.length > 0) {
    return { ...run.fail(row, [...input.problems, ...errors.map(toProblem)]), subjectId };
  }
  run.claims.add(change, row.line);

  const { changes } = change;
  const { outcome, reason } = verdictOf(draft, change, run);
  return {
    line: row.line,
    subjectId,
    label: listingOf(current ?? wanted.record),
    outcome,
    reason,
    problems: wanted.warnings.map(toProblem),
    changes: isEmpty(changes) ? undefined : changes,
    secret: 'password' in changes ? input.password : undefined,
  };
}

function verdictOf(
  { current, wanted }: Draft,
  { changes }: PatronChange,
  run: ImportRun,
): { outcome: Outcome; reason: string } {
  if (!current) return { outcome: Outcome.CREATED, reason: 'A new patron.' };
  if (!isEmpty(changes))
    return { outcome: Outcome.UPDATED, reason: `Changes: ${fieldLabels(Object.keys(changes))}.` };
  const differences = run.settings.overwrite ? [] : Object.keys(changesTo(current, wanted.record));
  if (differences.length === 0)
    return { outcome: Outcome.UNCHANGED, reason: 'Already as the file has it.' };
  const reason = `Already a patron, and overwriting is off. The file differs in: ${fieldLabels(differences)}.`;
  return { outcome: Outcome.SKIPPED, reason };
}
