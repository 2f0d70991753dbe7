import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Int,
  Mutation,
  ObjectType,
  OmitType,
  PartialType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { Transport } from '../../writing';
import { OverdueRun } from './overdue-run';
import { OverdueTrigger } from './overdue-trigger.entity';
import { OverdueTriggers, TRIGGER_LIST } from './overdue-triggers';

@InputType({ description: "A trigger's fields. A new one needs `levels`, which are given whole." })
class OverdueTriggerInput extends OmitType(PartialType(OverdueTrigger, InputType), ['id']) {}

@ObjectType({ description: 'The answer of a mutation on an overdue trigger.' })
class OverdueTriggerPayload extends Payload {
  @Field(() => OverdueTrigger, { nullable: true, description: 'Null if refused.' })
  trigger!: OverdueTrigger | null;
}

@ObjectType({ description: 'A notice that an overdue level can send.' })
class OverdueLetter {
  @Field({ description: 'Its code.' })
  code!: string;

  @Field({ description: 'Its name.' })
  name!: string;

  @Field(() => [Transport], { description: 'The transports for which it has a template.' })
  transports!: Transport[];
}

@ObjectType({ description: 'What a run of the overdue triggers did.' })
class OverdueRunPayload extends Payload {
  @Field(() => Int, { description: 'How many messages it queued.' })
  queued!: number;

  @Field(() => Int, { description: 'How many more could not be written. The outbox says why.' })
  failed!: number;

  @Field(() => Int, { description: 'How many patrons it restricted.' })
  restricted!: number;
}

@Resolver()
export class OverdueTriggersResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly triggers: OverdueTriggers,
    private readonly runs: OverdueRun,
  ) {}

  @Query(() => TRIGGER_LIST.pageType, { description: 'The overdue triggers.' })
  @Requires('tools.edit_notice_status_triggers')
  overdueTriggers(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TRIGGER_LIST.argsType }) args: ListArgs,
  ): Promise<Page<OverdueTrigger>> {
    return this.lists.page(ctx, TRIGGER_LIST, args);
  }

  @Query(() => [OverdueLetter], { description: 'The circulation notices that no event fires.' })
  @Requires('tools.edit_notice_status_triggers')
  overdueLetters(@Ctx() ctx: RequestContext): Promise<OverdueLetter[]> {
    return this.triggers.letters(ctx);
  }

  @Mutation(() => OverdueTriggerPayload, { description: 'Adds an overdue trigger.' })
  @Requires('tools.edit_notice_status_triggers')
  async overdueTriggerCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: OverdueTriggerInput,
  ): Promise<OverdueTriggerPayload> {
    return toPayload('trigger', await this.editor.create(ctx, this.triggers.table, input));
  }

  @Mutation(() => OverdueTriggerPayload, {
    description:
      'Changes an overdue trigger. A loan keeps the number of the level that it has had.',
  })
  @Requires('tools.edit_notice_status_triggers')
  async overdueTriggerUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: OverdueTriggerInput,
  ): Promise<OverdueTriggerPayload> {
    return toPayload('trigger', await this.editor.update(ctx, this.triggers.table, id, input));
  }

  @Mutation(() => OverdueTriggerPayload, { description: 'Deletes an overdue trigger.' })
  @Requires('tools.edit_notice_status_triggers')
  async overdueTriggerDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<OverdueTriggerPayload> {
    return toPayload('trigger', await this.editor.delete(ctx, this.triggers.table, id));
  }

  @Mutation(() => OverdueRunPayload, {
    description: 'Does now what the triggers call for today. Doing it again repeats nothing.',
  })
  @Requires('tools.edit_notice_status_triggers')
  async overdueTriggersRun(@Ctx() ctx: RequestContext): Promise<OverdueRunPayload> {
    return { ...(await this.runs.run(ctx)), userErrors: [] };
  }
}
