import {
  Ctx,
  InputArg,
  Payload,
  RequestContext,
  Requires,
  Staff,
  toEmptyPayload,
} from '@carrel/core';
import { Args, InputType, Mutation, OmitType, Query, Resolver } from '@nestjs/graphql';
import { TableSetting, TableSettings } from './table-settings';

@InputType({ description: 'The layout of one table.' })
class TableSettingInput extends OmitType(TableSetting, ['ownerId'], InputType) {}

@Resolver()
export class TableSettingsResolver {
  constructor(private readonly service: TableSettings) {}

  @Query(() => [TableSetting], { description: "The caller's table layouts, else the library's." })
  @Staff()
  tableSettings(@Ctx() ctx: RequestContext): Promise<TableSetting[]> {
    return this.service.forCaller(ctx);
  }

  @Mutation(() => Payload, { description: "Remembers the caller's own layout of a table." })
  @Staff()
  async tableSettingSave(
    @Ctx() ctx: RequestContext,
    @InputArg() input: TableSettingInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.saveOwn(ctx, input));
  }

  @Mutation(() => Payload, {
    description: 'Sets the layout for everyone who has none of their own.',
  })
  @Requires('parameters.manage_column_config')
  async tableSettingSaveDefault(
    @Ctx() ctx: RequestContext,
    @InputArg() input: TableSettingInput,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.saveForEveryone(ctx, input));
  }

  @Mutation(() => Payload, { description: "Forgets the caller's own layout of a table." })
  @Staff()
  async tableSettingReset(
    @Ctx() ctx: RequestContext,
    @Args('tableId', { description: 'Which table.' }) tableId: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.resetOwn(ctx, tableId));
  }
}
