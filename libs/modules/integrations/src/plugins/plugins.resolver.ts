import { Ctx, pluginPermission, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { valuesOf } from './plugin-fields';
import { PluginRuns } from './plugin-runs';
import {
  describeFields,
  PluginFieldType,
  PluginPayload,
  PluginRunPayload,
  PluginType,
  PluginValueInput,
} from './plugin-types';
import { type Plugin, Plugins } from './plugins';

const NameArg = (): ParameterDecorator => Args('name', { description: 'Which one.' });
const ValuesArg = (): ParameterDecorator =>
  Args('values', {
    type: () => [PluginValueInput],
    defaultValue: [],
    description: 'A field that is left out keeps its value.',
  });

@Resolver(() => PluginType)
export class PluginsResolver {
  constructor(
    private readonly service: Plugins,
    private readonly runs: PluginRuns,
  ) {}

  @Query(() => [PluginType], { description: 'The installed tool plugins, by title.' })
  @Requires('plugins.tool')
  plugins(@Ctx() ctx: RequestContext): Promise<Plugin[]> {
    return this.service.all(ctx);
  }

  @ResolveField(() => String, { description: 'The permission that it takes to run it.' })
  permission(@Parent() { name }: Plugin): string {
    return pluginPermission(name);
  }

  @ResolveField(() => Boolean, { description: 'Whether the caller holds that permission.' })
  mayRun(@Ctx() ctx: RequestContext, @Parent() { name }: Plugin): boolean {
    return ctx.may(pluginPermission(name));
  }

  @ResolveField(() => [PluginFieldType], {
    description: 'Its settings. Empty without `plugins.configure`.',
  })
  settings(@Ctx() ctx: RequestContext, @Parent() { settings, values }: Plugin): PluginFieldType[] {
    return ctx.may('plugins.configure') ? describeFields(settings, values) : [];
  }

  @ResolveField(() => [PluginFieldType], { description: 'What it asks before a run.' })
  inputs(@Parent() { inputs }: Plugin): PluginFieldType[] {
    return describeFields(inputs, valuesOf(inputs));
  }

  @Mutation(() => PluginPayload, { description: 'Enables or disables a plugin.' })
  @Requires('plugins.manage')
  async pluginSetEnabled(
    @Ctx() ctx: RequestContext,
    @NameArg() name: string,
    @Args('isEnabled', { description: 'Whether it can be run.' }) isEnabled: boolean,
  ): Promise<PluginPayload> {
    return toPayload('plugin', await this.service.setEnabled(ctx, name, isEnabled));
  }

  @Mutation(() => PluginPayload, { description: "Changes a plugin's settings." })
  @Requires('plugins.configure')
  async pluginConfigure(
    @Ctx() ctx: RequestContext,
    @NameArg() name: string,
    @ValuesArg() values: PluginValueInput[],
  ): Promise<PluginPayload> {
    return toPayload('plugin', await this.service.configure(ctx, name, values));
  }

  @Mutation(() => PluginRunPayload, {
    description: "Runs a plugin. It takes the plugin's own permission too.",
  })
  @Requires('plugins.tool')
  async pluginRun(
    @Ctx() ctx: RequestContext,
    @NameArg() name: string,
    @ValuesArg() values: PluginValueInput[],
  ): Promise<PluginRunPayload> {
    return toPayload('outcome', await this.runs.run(ctx, name, values));
  }
}
