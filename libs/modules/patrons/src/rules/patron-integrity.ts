import {
  codeKey,
  Database,
  Outcome,
  quoted,
  RequestContext,
  Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { attributeCodeOf, type Guarantee, type PatronChange } from '../records/patron-record';
import { PatronStore, type Records } from '../records/patron-store';
import { fieldLabel } from '../records/patron-wording';
import { authorityErrors } from './authority-rules';
import { PatronDeletionBlockers } from './deletion-blockers';
import { PatronPolicies, type PatronPolicy } from './patron-policy';

/** A change, and the errors found in it so far. */
type Checked = PatronChange & { errors: UserError[] };

/** The values that a change gives to a field that holds text or a list of texts. */
export function newValuesOf({ changes }: PatronChange, field: string): string[] {
  const value = changes[field]?.[1] as string | string[] | null | undefined;
  return typeof value === 'string' ? [value] : (value ?? []);
}

/**
 * The rules that depend on other rows and on who is asking. They are checked in a preview, and
 * again under lock when writing, for any number of changes in a fixed number of statements.
 */
@Injectable()
export class PatronIntegrity {
  constructor(
    private readonly db: Database,
    private readonly store: PatronStore,
    private readonly policies: PatronPolicies,
    private readonly blockers: PatronDeletionBlockers,
  ) {}

  /** The errors of each change, in order. */
  async check(
    ctx: RequestContext,
    changes: PatronChange[],
    current: Records,
  ): Promise<UserError[][]> {
    const policy = await this.policies.current(ctx);
    const checked = changes.map((change) => ({
      subjectId: change.subjectId,
      outcome: change.outcome,
      changes: change.changes,
      errors: [
        ...referenceErrors(change, policy),
        ...authorityErrors(
          ctx.actor?.permissions ?? [],
          current.get(change.subjectId ?? 0) ?? {},
          change.changes,
        ),
      ],
    }));
    for (const field of policy.uniqueFields) await this.checkUnique(ctx, checked, field);
    await this.checkGuarantors(ctx, checked);
    if (ctx.actor?.libraries) await this.checkGuarantorsInReach(ctx, checked);
    await this.checkDeletions(ctx, checked);
    await this.checkLastSuperlibrarian(ctx, checked);
    return checked.map(({ errors }) => errors);
  }

  private async checkUnique(ctx: RequestContext, checked: Checked[], field: string): Promise<void> {
    const values = checked.flatMap((change) => newValuesOf(change, field));
    if (values.length === 0) return;
    const typeCode = attributeCodeOf(field);
    if (typeCode && ctx instanceof Transaction) {
      // No index keeps these unique, so writers of one type take turns.
      await this.db.query(ctx, 'SELECT 1 FROM patron_attribute_type WHERE code = ? FOR UPDATE', [
        typeCode,
      ]);
    }
    const holders = await this.store.holdersOf(ctx, field, values);
    for (const change of holders.size > 0 ? checked : []) {
      for (const value of newValuesOf(change, field)) {
        const holder = holders.get(codeKey(value));
        if (holder === undefined || holder === change.subjectId) continue;
        const message = `${fieldLabel(field)} ${quoted(value)} belongs to another patron (number ${holder}).`;
        change.errors.push(userError('TAKEN', message, field));
      }
    }
  }

  private async checkGuarantors(ctx: RequestContext, checked: Checked[]): Promise<void> {
    const guarantorsOf = ({ changes }: Checked): number[] =>
      ((changes['guarantors']?.[1] ?? []) as Guarantee[]).map(({ guarantorId }) => guarantorId);
    const existing = await this.store.existing(ctx, checked.flatMap(guarantorsOf));
    for (const change of checked) {
      for (const id of guarantorsOf(change)) {
        if (id === change.subjectId) {
          change.errors.push(
            userError('INVALID', "A patron can't be their own guarantor.", 'guarantors'),
          );
        } else if (!existing.has(id)) {
          change.errors.push(
            userError(
              'NOT_FOUND',
              `There is no patron number ${id} to be the guarantor.`,
              'guarantors',
            ),
          );
        }
      }
    }
  }

  /** A limited token is not shown another library's guarantor, so it could drop one unawares. */
  private async checkGuarantorsInReach(ctx: RequestContext, checked: Checked[]): Promise<void> {
    const namedIn = ({ changes }: Checked): number[] =>
      ((changes['guarantors'] ?? []) as (Guarantee[] | null)[]).flatMap(
        (list) => list?.map(({ guarantorId }) => guarantorId) ?? [],
      );
    const others = await this.db.query<{ id: number }>(
      ctx,
      'SELECT id FROM patron WHERE id IN (?) AND library_code NOT IN (?)',
      [[0, ...checked.flatMap(namedIn)], ctx.actor?.libraries],
    );
    const message = "A guarantor belongs to another library, so this token can't change them.";
    for (const change of checked) {
      if (others.some(({ id }) => namedIn(change).includes(id)))
        change.errors.push(userError('NOT_ALLOWED', message, 'guarantors'));
    }
  }

  private async checkDeletions(ctx: RequestContext, checked: Checked[]): Promise<void> {
    const deletions = checked.filter(({ outcome }) => outcome === Outcome.DELETED);
    const reasons = await this.blockers.reasons(
      ctx,
      deletions.map(({ subjectId }) => subjectId ?? 0),
    );
    for (const { subjectId, errors } of deletions) {
      errors.push(
        ...(reasons.get(subjectId ?? 0) ?? []).map((reason) => userError('IN_USE', reason)),
      );
    }
  }

  private async checkLastSuperlibrarian(ctx: RequestContext, checked: Checked[]): Promise<void> {
    const isSuper = (list: unknown): boolean =>
      Array.isArray(list) && list.includes('superlibrarian');
    const demoted = checked.filter(
      ({ changes: { permissions } }) =>
        permissions && isSuper(permissions[0]) && !isSuper(permissions[1]),
    );
    if (demoted.length === 0) return;
    const holders = await this.db.query<{ id: number }>(
      ctx,
      "SELECT patron_id AS id FROM patron_permission WHERE permission = 'superlibrarian' FOR UPDATE",
    );
    if (holders.some(({ id }) => demoted.every(({ subjectId }) => subjectId !== id))) return;
    for (const { errors } of demoted) {
      errors.push(
        userError('NOT_ALLOWED', 'The library must keep one superlibrarian.', 'permissions'),
      );
    }
  }
}

export function referenceErrors(change: PatronChange, policy: PatronPolicy): UserError[] {
  const errors: UserError[] = [];
  const check = (
    field: string,
    code: string | undefined,
    known: Map<string, unknown>,
    noun: string,
  ): void => {
    if (code === undefined || known.has(codeKey(code))) return;
    errors.push(
      userError('NOT_FOUND', `There is no ${noun} with the code ${quoted(code)}.`, field),
    );
  };
  check('libraryCode', newValuesOf(change, 'libraryCode')[0], policy.libraries, 'library');
  check(
    'categoryCode',
    newValuesOf(change, 'categoryCode')[0],
    policy.categories,
    'patron category',
  );
  for (const field in change.changes) {
    check(field, attributeCodeOf(field) ?? undefined, policy.attributeTypes, 'attribute type');
  }
  return errors;
}
