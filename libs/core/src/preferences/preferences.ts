import { Inject, Injectable } from '@nestjs/common';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { refuse, type Refused } from '../results/result';
import type { Preference } from './preference';

export const PREFERENCE_DEFINITIONS = Symbol('PREFERENCE_DEFINITIONS');

/** Reads preferences once per request, so a change reaches every process at once. */
@Injectable()
export class Preferences {
  constructor(
    private readonly db: Database,
    @Inject(PREFERENCE_DEFINITIONS) readonly definitions: Preference[],
  ) {}

  async get<T>(ctx: RequestContext, preference: Preference<T>): Promise<T> {
    for (const text of [await this.text(ctx, preference), preference.defaultText]) {
      const parsed = preference.parse(text);
      if (parsed.ok) return parsed.value;
    }
    throw new Error(`The default of ${preference.name} is not valid.`);
  }

  async text(ctx: RequestContext, preference: Preference): Promise<string> {
    const stored = await ctx.once(this, () => this.load(ctx));
    return stored.get(preference.name) ?? preference.defaultText;
  }

  /** A refusal while the switch is off, and null while it is on. */
  async refusalIfOff(ctx: RequestContext, on: Preference<boolean>): Promise<Refused | null> {
    if (await this.get(ctx, on)) return null;
    return refuse('SWITCHED_OFF', `The library has this switched off (the preference ${on.name}).`);
  }

  async workflowsInUse(ctx: RequestContext): Promise<string[]> {
    const names = [];
    for (const preference of this.definitions)
      if (preference.isWorkflow && (await this.get(ctx, preference))) names.push(preference.name);
    return names;
  }

  /** Stores without checking or auditing, which are the caller's to do. */
  async store(ctx: RequestContext, preference: Preference, text: string): Promise<void> {
    await this.db.execute(ctx, 'REPLACE INTO preference (name, value) VALUES (?, ?)', [
      preference.name,
      text,
    ]);
    ctx.forget(this);
  }

  private async load(ctx: RequestContext): Promise<Map<string, string>> {
    const rows = await this.db.query<{ name: string; value: string }>(
      ctx,
      'SELECT name, value FROM preference',
    );
    return new Map(rows.map(({ name, value }) => [name, value]));
  }
}
