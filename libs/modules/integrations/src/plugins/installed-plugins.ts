import { Clock, Config, MINUTE, PermissionCatalogue, pluginPermission } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fieldsOf, type PluginField } from './plugin-fields';
import { PluginProcesses } from './plugin-processes';

const LOAD_SECONDS = 15;
const NAME = /^[a-z0-9][a-z0-9_-]{0,63}$/;

export interface InstalledPlugin {
  /** Its folder's name. */
  name: string;
  folder: string;
  title: string;
  description: string;
  settings: PluginField[];
  inputs: PluginField[];
  /** Why it can't be loaded. */
  problem: string | null;
}

/** The plugins in the server's folders. Nothing in the API can put one there. */
@Injectable()
export class InstalledPlugins {
  private readonly known = new Map<
    string,
    { changedAt: number; triedAt: Date; plugin: Promise<InstalledPlugin> }
  >();

  constructor(
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly processes: PluginProcesses,
    permissions: PermissionCatalogue,
  ) {
    permissions.ofPlugins = async () =>
      (await this.all()).map(({ name, title }) => ({
        name: pluginPermission(name),
        description: `Run the plugin "${title}"`,
      }));
  }

  async all(): Promise<InstalledPlugin[]> {
    const plugins = await Promise.all(
      [...(await this.folders())].map(([name, folder]) => this.load(name, folder)),
    );
    return plugins.sort((a, b) => a.title.localeCompare(b.title));
  }

  async find(name: string): Promise<InstalledPlugin | null> {
    const folder = (await this.folders()).get(name);
    return folder ? this.load(name, folder) : null;
  }

  /** By name. One that the library installed takes the place of Carrel's own of that name. */
  private async folders(): Promise<Map<string, string>> {
    const folders = new Map<string, string>();
    for (const parent of [this.config.plugins.bundled, this.config.plugins.installed]) {
      for (const name of await readdir(parent).catch(() => [])) {
        if (name.startsWith('.') || name === 'node_modules') continue;
        if ((await stat(join(parent, name)).catch(() => null))?.isDirectory())
          folders.set(name, join(parent, name));
      }
    }
    return folders;
  }

  /** It is read again when a file at the top of its folder has changed. */
  private async load(name: string, folder: string): Promise<InstalledPlugin> {
    const files = ['.', ...(await readdir(folder).catch(() => []))];
    const times = await Promise.all(
      files.map((file) =>
        stat(join(folder, file)).then(
          ({ ctimeMs }) => ctimeMs,
          () => 0,
        ),
      ),
    );
    const changedAt = Math.max(...times);
    const known = this.known.get(folder);
    if (known?.changedAt !== changedAt) {
      const plugin = this.describe(name, folder);
      this.known.set(folder, { changedAt, triedAt: this.clock.now(), plugin });
      return plugin;
    }
    const plugin = await known.plugin;
    // The cause may have passed, as with a busy machine. Nobody waits for this, since it may hang again.
    if (plugin.problem && known.triedAt < this.clock.ago(MINUTE)) {
      known.triedAt = this.clock.now();
      void this.describe(name, folder).then((again) => (known.plugin = Promise.resolve(again)));
    }
    return plugin;
  }

  private async describe(name: string, folder: string): Promise<InstalledPlugin> {
    try {
      if (!NAME.test(name))
        throw new Error('Name its folder with small letters, digits and hyphens.');
      const loaded = await this.processes.run({ folder }, LOAD_SECONDS);
      if (!loaded.ok) throw new Error(loaded.errors[0].message);
      const { interfaceVersion, title, description, settings, inputs } = loaded.value as Record<
        string,
        unknown
      >;
      if (interfaceVersion !== 1)
        throw new Error('This Carrel runs plugins whose interfaceVersion is 1.');
      if (typeof title !== 'string' || typeof description !== 'string')
        throw new Error('It needs a title and a description.');
      return {
        name,
        folder,
        title,
        description,
        settings: fieldsOf(settings),
        inputs: fieldsOf(inputs),
        problem: null,
      };
    } catch (error) {
      return {
        name,
        folder,
        title: name,
        description: '',
        settings: [],
        inputs: [],
        problem: (error as Error).message,
      };
    }
  }
}
