import { FILTERS } from '../builtins/filters';
import type { Statement, Template } from '../parsing/syntax-tree';
import { PLUGINS } from '../plugins';
import type { Dialect } from './dialect';
import { Exception, type Filter, Instance, keyOf, own, type Plugin, type Value } from './values';

/** Finds blocks, filters and plugins by name, for one rendering. */
export class Registry {
  readonly aliases = new Map<string, Filter>();

  constructor(
    private readonly template: Template,
    private readonly dialect: Dialect,
  ) {}

  block(name: string): { body: Statement[]; isBuiltIn: boolean } {
    const body = this.template.blocks.get(name);
    if (body) return { body, isBuiltIn: false };
    const { includes = {} } = this.dialect;
    const builtIn =
      own(includes, name)?.body ??
      Object.values(includes)
        .find(({ blocks }) => blocks.has(name))
        ?.blocks.get(name);
    if (builtIn) return { body: builtIn, isBuiltIn: true };
    throw new Exception('file', `${name}: not found`);
  }

  filter(nameOrPlugin: Value): Filter {
    if (nameOrPlugin instanceof Instance && nameOrPlugin.filter) return nameOrPlugin.filter;
    const name = keyOf(nameOrPlugin);
    const filter = this.aliases.get(name) ?? own(this.dialect.filters, name) ?? own(FILTERS, name);
    if (filter) return filter;
    throw new Exception('undef', `${name}: filter not found`);
  }

  plugin(name: string): Plugin {
    const object = own(this.dialect.objects, name);
    const plugin = object
      ? () => object
      : (own(this.dialect.plugins, name) ?? own(PLUGINS, name.toLowerCase()));
    if (plugin) return plugin;
    throw new Exception('plugin', `${name}: plugin not found`);
  }
}
