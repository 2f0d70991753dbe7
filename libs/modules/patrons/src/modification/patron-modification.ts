import {
  type Batch,
  BatchRefusal,
  BatchTool,
  changesTo,
  isEmpty,
  ok,
  Outcome,
  type PlannedRow,
  type Preview,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type StartOptions,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBatchRows } from '../batches/patron-batch-rows';
import { FIELD_BY_NAME } from '../records/patron-fields';
import { PatronStore } from '../records/patron-store';
import { fieldLabel, PATRON } from '../records/patron-wording';
import { fieldErrors } from '../rules/field-rules';
import { PatronIntegrity } from '../rules/patron-integrity';
import { PatronPolicies } from '../rules/patron-policy';
import { idsIn, type PatronSelection } from '../selection/patron-selection';
import { PatronSelections } from '../selection/patron-selections';
import { LABEL_FIELDS, previewOf, rowOf } from '../selection/selection-preview';
import type { Modification } from './modification-input';
import {
  fieldsOf,
  modified,
  type Recipe,
  recipeErrors,
  recipeOf,
  whyForOnePatron,
} from './modification-rules';

interface Settings {
  selection: PatronSelection;
  recipe: Recipe;
}

const RESTRICTING = 'circulate.manage_restrictions';
const MAY_NOT_RESTRICT = `Adding or lifting restrictions needs the permission ${RESTRICTING}.`;

/** Batch patron modification, under the same rules as the patron form. */
@Injectable()
export class PatronModification extends BatchTool<Settings> {
  readonly name = 'patron-modification';
  readonly title = 'Modify patrons';
  readonly permission = 'tools.edit_patrons';
  readonly subjectType = PATRON;

  constructor(
    private readonly selections: PatronSelections,
    private readonly store: PatronStore,
    private readonly policies: PatronPolicies,
    private readonly integrity: PatronIntegrity,
    protected readonly rows: PatronBatchRows,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    selection: PatronSelection,
    modification: Modification,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const policy = await this.policies.current(ctx);
    const recipe = recipeOf(modification, policy);
    if ((recipe.added || recipe.lifted) && !ctx.may(RESTRICTING))
      return refuse('NOT_ALLOWED', MAY_NOT_RESTRICT);
    const source = await this.selections.open(ctx, selection);
    const errors = [...(source.ok ? [] : source.errors), ...recipeErrors(recipe, policy)];
    if (!source.ok || errors.length > 0) return refuseAll(errors);
    return ok(
      await this.batches.start(
        ctx,
        this,
        { ...source.value, settings: { selection, recipe } },
        options,
      ),
    );
  }

  async preview(ctx: RequestContext, { selection, recipe }: Settings): Promise<Preview> {
    const selected = await this.selections.read(ctx, selection);
    const objection = whyForOnePatron(recipe, await this.policies.current(ctx));
    if (objection && idsIn(selected.entries).length > 1)
      throw new BatchRefusal('NOT_UNIQUE', objection);
    return previewOf(selected, (ids) => this.plan(ctx, ids, recipe, selected.column));
  }

  /** Whoever applies or undoes a batch need not be the one who previewed it. */
  override async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    if (!tx.may(RESTRICTING) && rows.some(({ changes }) => changes?.['restrictions']))
      throw new BatchRefusal('FORBIDDEN', MAY_NOT_RESTRICT);
    return super.write(tx, rows);
  }

  private async plan(
    ctx: RequestContext,
    ids: number[],
    recipe: Recipe,
    codeColumn: string,
  ): Promise<Map<number, PlannedRow>> {
    const policy = await this.policies.current(ctx);
    const current = await this.store.load(ctx, ids, [
      ...LABEL_FIELDS,
      'permissions',
      ...fieldsOf(recipe),
    ]);
    const wanted = [...current].map(([id, record]) => ({
      ...rowOf(id, record),
      outcome: Outcome.UPDATED,
      changes: changesTo(record, modified(record, recipe, policy.today)),
    }));
    const broken = await this.integrity.check(ctx, wanted, current);
    const rows = wanted.map((row, index): PlannedRow => {
      const errors = [...fieldErrors(row, policy), ...broken[index]];
      if (isEmpty(row.changes))
        return {
          ...row,
          outcome: Outcome.UNCHANGED,
          reason: 'Already as wanted.',
          changes: undefined,
        };
      if (errors.length === 0) return { ...row, reason: 'Modified.' };
      const code =
        codeColumn === 'cardnumber' ? current.get(row.subjectId)?.cardNumber : row.subjectId;
      return {
        ...row,
        outcome: Outcome.FAILED,
        changes: undefined,
        cells: [String(code)],
        problems: errors.map(({ field, message }) => ({
          column: columnOf(field?.join('.')),
          message,
        })),
      };
    });
    return new Map(rows.map((row) => [row.subjectId ?? 0, row]));
  }
}

function columnOf(field: string | undefined): string | null {
  return field ? (FIELD_BY_NAME.get(field)?.koha ?? fieldLabel(field)) : null;
}
