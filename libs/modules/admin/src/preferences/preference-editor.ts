import {
  AuditLog,
  changesTo,
  Database,
  demandAccess,
  ok,
  type Preference,
  Preferences,
  quoted,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PREFERENCES_LOG } from '../admin-log';
import { Libraries } from '../libraries/libraries';
import type { GuardedPreference } from './library-preferences';

@Injectable()
export class PreferenceEditor {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly audit: AuditLog,
    private readonly libraries: Libraries,
  ) {}

  /** `field` names the input to blame for a value that is not allowed. */
  async set(
    ctx: RequestContext,
    name: string,
    text: string,
    field = 'value',
  ): Promise<Result<Preference>> {
    const preference = this.preferences.definitions.find((each) => each.name === name);
    if (!preference) return refuse('NOT_FOUND', 'There is no such preference.', 'name');
    const { needs, namesLibrary }: GuardedPreference = preference;
    if (needs) demandAccess(ctx, needs);
    const value = text.trim();
    if (namesLibrary && value && !(await this.libraries.find(ctx, value)))
      return refuse('NOT_FOUND', `No library has the code ${quoted(value)}.`, field);
    const parsed = preference.parse(value);
    if (!parsed.ok) return refuseAll(parsed.errors.map((error) => ({ ...error, field: [field] })));
    await this.db.transaction(ctx, async (tx) => {
      const changes = changesTo({ value: await this.preferences.text(tx, preference) }, { value });
      await this.preferences.store(tx, preference, value);
      await this.audit.record(tx, PREFERENCES_LOG, [
        { action: 'MODIFY', subjectType: 'preference', subjectId: name, changes },
      ]);
    });
    ctx.forget(this.preferences);
    return ok(preference);
  }
}
