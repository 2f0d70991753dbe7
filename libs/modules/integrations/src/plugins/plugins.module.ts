import type { ModuleManifest } from '@carrel/core';
import { SqlReportsModule } from '@carrel/reports';
import { Module } from '@nestjs/common';
import { InstalledPlugins } from './installed-plugins';
import { PluginTable1797814000000 } from './migrations/plugin-table';
import { PluginProcesses } from './plugin-processes';
import { PLUGIN_TIME_LIMIT, PluginRuns } from './plugin-runs';
import { Plugins, PLUGINS_LOG } from './plugins';
import { PluginsResolver } from './plugins.resolver';

@Module({
  imports: [SqlReportsModule],
  providers: [InstalledPlugins, PluginProcesses, PluginRuns, Plugins, PluginsResolver],
})
class PluginsModule {}

export const PLUGINS: ModuleManifest = {
  module: PluginsModule,
  entities: [],
  migrations: [PluginTable1797814000000],
  views: [],
  preferences: [PLUGIN_TIME_LIMIT],
  logs: [PLUGINS_LOG],
};
