import {
  changesTo,
  codeKey,
  Database,
  Idempotency,
  isEmpty,
  isPermission,
  isRefused,
  isSameValue,
  normaliseText,
  ok,
  Outcome,
  Preferences,
  quoted,
  refuse,
  refuseAll,
  type Refused,
  RequestContext,
  type Result,
  sqlErrorCode,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { renewedExpiry } from '../categories/patron-categories';
import { isKohaModule } from '../permissions/koha-flags';
import { RENEWAL_BASE } from '../preferences';
import { asList, creation, type PatronChange, type PatronRecord } from '../records/patron-record';
import { PatronStore, type Records } from '../records/patron-store';
import { PatronWriter } from '../records/patron-writer';
import { PatronRestriction } from '../restrictions/patron-restriction.entity';
import { fieldErrors } from '../rules/field-rules';
import { withoutBlankFlags, withStartingValues } from '../rules/new-patron';
import { PatronIntegrity } from '../rules/patron-integrity';
import { PatronPolicies, type PatronPolicy } from '../rules/patron-policy';
import { Usernames } from '../rules/usernames';
import { hashPassword, passwordErrors } from '../sign-in/passwords';
import { type PatronInput, type PatronRestrictionInput, recordOfInput } from './patron-input';

const NAMESAKES_AT_ONCE = 10;

type Wanted = PatronRecord | Refused;
type Decide = (
  current: PatronRecord,
  policy: PatronPolicy,
  tx: Transaction,
) => Wanted | Promise<Wanted>;

/** Changes to one patron, under the same rules and writer as a batch. Each gives the patron's id. */
@Injectable()
export class PatronEditor {
  constructor(
    private readonly db: Database,
    private readonly store: PatronStore,
    private readonly policies: PatronPolicies,
    private readonly integrity: PatronIntegrity,
    private readonly usernames: Usernames,
    private readonly writer: PatronWriter,
    private readonly preferences: Preferences,
    private readonly idempotency: Idempotency,
  ) {}

  /** Namesakes who are added at once are given the same username, so the loser is given the next. */
  async create(ctx: RequestContext, input: PatronInput): Promise<Result<number>> {
    for (let tries = 1; ; tries++) {
      const result = await this.tryCreate(ctx, input);
      const mayBeUsername =
        !result.ok &&
        !input.username &&
        result.errors.every(
          ({ code, field }) => code === 'TAKEN' && (field?.[0] ?? 'username') === 'username',
        );
      if (!mayBeUsername || tries === NAMESAKES_AT_ONCE) return result;
    }
  }

  private tryCreate(ctx: RequestContext, input: PatronInput): Promise<Result<number>> {
    return this.transaction(ctx, async (tx) => {
      const policy = await this.policies.current(tx);
      const record = withStartingValues(recordOfInput(input, policy), policy);
      await this.usernames.fillIn(tx, [record]);
      return this.save(tx, creation(record), new Map());
    });
  }

  update(ctx: RequestContext, id: number, input: PatronInput): Promise<Result<number>> {
    return this.change(ctx, id, 'MODIFY', (_, policy) =>
      withoutBlankFlags(recordOfInput(input, policy)),
    );
  }

  renew(ctx: RequestContext, id: number, idempotencyKey?: string | null): Promise<Result<number>> {
    const decide: Decide = async (current, { categories, today }, tx) => {
      const category = categories.get(codeKey(current.categoryCode ?? ''));
      const base = await this.preferences.get(tx, RENEWAL_BASE);
      const expiresOn = category && renewedExpiry(category, current.expiresOn ?? null, today, base);
      if (expiresOn && expiresOn > (current.expiresOn ?? ''))
        return { expiresOn, renewedOn: today };
      return refuse(
        'NOTHING_TO_RENEW',
        `Renewing would end the membership on ${expiresOn}, no later than now.`,
      );
    };
    return this.idempotency.transaction(ctx, idempotencyKey, ['patronRenew', id], (tx) =>
      this.change(tx, id, 'RENEW', decide),
    );
  }

  /** Null takes the password away, and with it the means to sign in. */
  async setPassword(
    ctx: RequestContext,
    id: number,
    plain: string | null,
    field?: string,
  ): Promise<Result<number>> {
    const errors =
      plain === null ? [] : passwordErrors(plain, await this.policies.current(ctx), field);
    if (errors.length > 0) return refuseAll(errors);
    const password = plain === null ? null : await hashPassword(plain);
    return this.change(ctx, id, 'CHANGE_PASSWORD', () => ({ password, passwordExpiresOn: null }));
  }

  setPermissions(ctx: RequestContext, id: number, permissions: string[]): Promise<Result<number>> {
    return this.change(ctx, id, 'MODIFY', () => {
      const unknown = permissions.find((name) => !isPermission(name) && !isKohaModule(name));
      return unknown === undefined
        ? { permissions: asList(permissions) }
        : refuse('NOT_FOUND', `There is no permission ${quoted(unknown)}.`, 'permissions');
    });
  }

  addRestriction(
    ctx: RequestContext,
    id: number,
    input: PatronRestrictionInput,
  ): Promise<Result<number>> {
    const expiresOn = input.expiresOn ?? null;
    const added = {
      type: 'MANUAL',
      expiresOn,
      comment: normaliseText(input.comment ?? '') || null,
    };
    return this.change(ctx, id, 'RESTRICT', ({ restrictions }, { today }) =>
      expiresOn && expiresOn < today
        ? refuse('INVALID', 'This day has already passed.', 'expiresOn')
        : { restrictions: asList([...(restrictions ?? []), added]) },
    );
  }

  liftRestriction(ctx: RequestContext, id: number, restrictionId: number): Promise<Result<number>> {
    return this.change(ctx, id, 'LIFT_RESTRICTION', async ({ restrictions }, _, tx) => {
      const row = await this.db
        .repository(tx, PatronRestriction)
        .findOneBy({ id: restrictionId, patronId: id });
      if (!row) return refuse('NOT_FOUND', 'The patron has no such restriction.', 'restrictionId');
      const lifted = { type: row.type, expiresOn: row.expiresOn, comment: row.comment };
      return {
        restrictions: asList((restrictions ?? []).filter((each) => !isSameValue(each, lifted))),
      };
    });
  }

  private change(
    ctx: RequestContext,
    id: number,
    action: string,
    decide: Decide,
  ): Promise<Result<number>> {
    return this.transaction(ctx, async (tx) => {
      const records = await this.store.lock(tx, [id]);
      const current = records.get(id);
      if (!current) return refuse('NOT_FOUND', 'There is no such patron.');
      const wanted = await decide(current, await this.policies.current(tx), tx);
      if (isRefused(wanted)) return wanted;
      const changes = changesTo(current, wanted);
      if (isEmpty(changes)) return ok(id);
      return this.save(tx, { subjectId: id, outcome: Outcome.UPDATED, changes }, records, action);
    });
  }

  private async save(
    tx: Transaction,
    change: PatronChange,
    current: Records,
    action?: string,
  ): Promise<Result<number>> {
    const [integrityErrors] = await this.integrity.check(tx, [change], current);
    const errors = [...fieldErrors(change, await this.policies.current(tx)), ...integrityErrors];
    if (errors.length > 0) return refuseAll(errors);
    const [id] = await this.writer.write(tx, [change], current, action);
    return ok(id);
  }

  /** Two people can pass the check for the same card at once. The unique index stops the second. */
  private transaction(
    ctx: RequestContext,
    work: (tx: Transaction) => Promise<Result<number>>,
  ): Promise<Result<number>> {
    return this.db.transaction(ctx, (tx) =>
      work(tx).catch((error: unknown) => {
        if (sqlErrorCode(error) !== 'ER_DUP_ENTRY') throw error;
        return refuse('TAKEN', 'The card number or username belongs to another patron.');
      }),
    );
  }
}
