import {
  Database,
  demandAccess,
  LocalGraph,
  numberPreference,
  ok,
  pluginPermission,
  Preferences,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { type Cell, type ReportResult, ReportResults, ReportRunner } from '@carrel/reports';
import { Injectable } from '@nestjs/common';
import { type TypedValue, valuesOf, withTyped } from './plugin-fields';
import { PluginProcesses } from './plugin-processes';
import { cannotLoad, type Plugin, Plugins } from './plugins';

export const PLUGIN_TIME_LIMIT = numberPreference(
  {
    name: 'PluginTimeLimit',
    group: 'Reports',
    description: 'Seconds after which a plugin is stopped.',
  },
  { initial: 55, min: 1, max: 3600 },
);

const MOST_AT_ONCE = 4;
const MAX_ROWS = 100_000;

export interface PluginOutcome {
  message: string | null;
  result: ReportResult | null;
}

/** An input that was left empty is an empty answer, and a list has a value to a line. */
const answerOf = (value: unknown): string => [value].flat().join('\n');

@Injectable()
export class PluginRuns {
  private running = 0;

  constructor(
    private readonly db: Database,
    private readonly plugins: Plugins,
    private readonly processes: PluginProcesses,
    private readonly preferences: Preferences,
    private readonly runner: ReportRunner,
    private readonly results: ReportResults,
    private readonly graph: LocalGraph,
  ) {}

  async run(
    ctx: RequestContext,
    name: string,
    typed: TypedValue[],
  ): Promise<Result<PluginOutcome>> {
    const plugin = await this.plugins.find(ctx, name);
    if (!plugin) return refuse('NOT_FOUND', 'There is no such plugin.');
    demandAccess(ctx, pluginPermission(name));
    if (plugin.problem) return cannotLoad(plugin);
    if (!plugin.isEnabled) return refuse('DISABLED', 'This plugin is not enabled.');
    const unset = plugin.settings.find(
      (field) => field.isRequired && plugin.values[field.name] === null,
    );
    if (unset)
      return refuse(
        'NOT_CONFIGURED',
        `The plugin's setting "${unset.label}" must be filled in first.`,
      );
    const inputs = withTyped(plugin.inputs, valuesOf(plugin.inputs), typed);
    if (!inputs.ok) return inputs;
    if (this.running >= MOST_AT_ONCE)
      return refuse(
        'BUSY',
        `${MOST_AT_ONCE} plugins are running, which is the limit. Try again shortly.`,
      );

    this.running++;
    const outcome = await this.inProcess(ctx, plugin, inputs.value).finally(() => this.running--);
    await this.db.transaction(ctx, (tx) =>
      this.plugins.log(tx, 'RUN', name, { outcome: [null, outcome.ok ? 'Done' : 'Failed'] }),
    );
    return outcome.ok
      ? outcome
      : refuse('PLUGIN_FAILED', `The plugin failed. ${outcome.errors[0].message}`);
  }

  private async inProcess(
    ctx: RequestContext,
    { folder, title, values: settings }: Plugin,
    inputs: object,
  ): Promise<Result<PluginOutcome>> {
    const started = performance.now();
    const { id, name, libraryCode } = ctx.actor ?? {};
    const context = { settings, inputs, user: { id: id?.toString() ?? null, name, libraryCode } };
    const seconds = await this.preferences.get(ctx, PLUGIN_TIME_LIMIT);
    const done = await this.processes.run({ folder, context }, seconds, (method, [text, values]) =>
      method === 'sql'
        ? this.sql(ctx, String(text), [values].flat().map(answerOf))
        : this.graph.call(ctx, String(text), values),
    );
    if (!done.ok) return done;
    const { message, rows = [] } = done.value as { message?: unknown; rows?: unknown };
    if (
      !Array.isArray(rows) ||
      rows.length > MAX_ROWS ||
      !rows.every((row) => row && typeof row === 'object')
    )
      return refuse('PLUGIN_FAILED', 'Its rows must be a list of at most 100,000 objects.');
    const milliseconds = Math.round(performance.now() - started);
    return ok({
      message: message == null ? null : String(message).slice(0, 10_000),
      result: rows.length > 0 ? await this.results.keep(ctx, title, rows, milliseconds) : null,
    });
  }

  private async sql(ctx: RequestContext, sql: string, answers: string[]): Promise<object[]> {
    const parts: Cell[][][] = [];
    const ran = await this.runner.run(ctx, sql, answers, (rows) => parts.push(rows));
    if (!ran.ok) throw new Error(ran.errors[0].message);
    const { columns } = ran.value;
    return parts
      .flat()
      .map((cells) => Object.fromEntries(columns.map(({ name }, index) => [name, cells[index]])));
  }
}
