import {
  AuditLog,
  type Changes,
  changesTo,
  Database,
  ok,
  refuse,
  RequestContext,
  type Result,
  switchedLog,
  Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type InstalledPlugin, InstalledPlugins } from './installed-plugins';
import { FieldKind, type TypedValue, type Values, valuesOf, withTyped } from './plugin-fields';

export const PLUGINS_LOG = switchedLog(
  'PLUGINS',
  'Plugins',
  'PluginsLog',
  'plugins, and their runs',
);

export interface Plugin extends InstalledPlugin {
  isEnabled: boolean;
  /** Of its settings. */
  values: Values;
}

/** The installed plugins, with what the library has decided about each. */
@Injectable()
export class Plugins {
  constructor(
    private readonly db: Database,
    private readonly installed: InstalledPlugins,
    private readonly audit: AuditLog,
  ) {}

  async all(ctx: RequestContext): Promise<Plugin[]> {
    return Promise.all((await this.installed.all()).map((plugin) => this.withState(ctx, plugin)));
  }

  async find(ctx: RequestContext, name: string): Promise<Plugin | null> {
    const plugin = await this.installed.find(name);
    return plugin && this.withState(ctx, plugin);
  }

  setEnabled(ctx: RequestContext, name: string, isEnabled: boolean): Promise<Result<Plugin>> {
    return this.change(ctx, name, (plugin) =>
      isEnabled && plugin.problem ? cannotLoad(plugin) : ok({ ...plugin, isEnabled }),
    );
  }

  configure(ctx: RequestContext, name: string, typed: TypedValue[]): Promise<Result<Plugin>> {
    return this.change(ctx, name, (plugin) => {
      if (plugin.problem) return cannotLoad(plugin);
      const values = withTyped(plugin.settings, plugin.values, typed);
      return values.ok ? ok({ ...plugin, values: values.value }) : values;
    });
  }

  log(tx: Transaction, action: string, name: string, changes: Changes): Promise<void> {
    return this.audit.record(tx, PLUGINS_LOG, [
      { action, subjectType: 'plugin', subjectId: name, changes },
    ]);
  }

  private async change(
    ctx: RequestContext,
    name: string,
    decide: (plugin: Plugin) => Result<Plugin>,
  ): Promise<Result<Plugin>> {
    const installed = await this.installed.find(name);
    if (!installed) return refuse('NOT_FOUND', 'There is no such plugin.');
    return this.db.transaction(ctx, async (tx) => {
      // It takes the row's lock, whether or not there was a row.
      await this.db.execute(
        tx,
        "INSERT INTO plugin VALUES (?, FALSE, '{}') ON DUPLICATE KEY UPDATE name = name",
        [name],
      );
      const before = await this.withState(tx, installed);
      const after = decide(before);
      if (!after.ok) return after;
      const { isEnabled, values } = after.value;
      await this.db.execute(tx, 'UPDATE plugin SET is_enabled = ?, settings = ? WHERE name = ?', [
        isEnabled,
        JSON.stringify(values),
        name,
      ]);
      const changes = { ...changesTo(before.values, values), ...changesTo(before, { isEnabled }) };
      for (const { name: field, kind } of installed.settings)
        if (kind === FieldKind.SECRET && changes[field]) changes[field] = [null, '(changed)'];
      await this.log(tx, 'MODIFY', name, changes);
      return after;
    });
  }

  private async withState(ctx: RequestContext, plugin: InstalledPlugin): Promise<Plugin> {
    const [row] = await this.db.query<{ isEnabled: number; settings: string }>(
      ctx,
      'SELECT is_enabled AS isEnabled, settings FROM plugin WHERE name = ?',
      [plugin.name],
    );
    const stored: Values = JSON.parse(row?.settings ?? '{}');
    // All that is stored is kept, so that a plugin which is broken for a while loses no setting.
    return {
      ...plugin,
      isEnabled: Boolean(row?.isEnabled),
      values: { ...stored, ...valuesOf(plugin.settings, stored) },
    };
  }
}

export function cannotLoad({ problem }: Plugin): Result<never> {
  return refuse('PLUGIN_FAILED', `The plugin can't be loaded. ${problem}`);
}
