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
  Staff,
  toPayload,
} from '@carrel/core';
import {
  Args,
  ArgsType,
  Field,
  InputType,
  Mutation,
  ObjectType,
  OmitType,
  PartialType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { CirculationPolicies } from './circulation-policy';
import { CirculationRule } from './circulation-rule.entity';
import { CIRCULATION_RULE_TABLE, RULE_LIST } from './circulation-rules';
import type { RuleScope } from './rule-book';

@InputType({ description: "A rule's fields. A new rule needs a loan length." })
class CirculationRuleInput extends OmitType(PartialType(CirculationRule, InputType), ['id']) {}

@ObjectType({ description: 'The answer of a mutation on a rule.' })
class CirculationRulePayload extends Payload {
  @Field(() => CirculationRule, { nullable: true, description: 'Null if refused.' })
  rule!: CirculationRule | null;
}

@ArgsType()
class ScopeArgs implements RuleScope {
  @Field({ description: 'The lending library.' })
  libraryCode!: string;

  @Field({ description: "The patron's category." })
  categoryCode!: string;

  @Field({ description: "The item's type." })
  itemTypeCode!: string;
}

@Resolver()
export class CirculationRulesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly policies: CirculationPolicies,
  ) {}

  @Query(() => RULE_LIST.pageType, { description: 'The circulation rules.' })
  @Staff()
  circulationRules(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => RULE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CirculationRule>> {
    return this.lists.page(ctx, RULE_LIST, args);
  }

  @Query(() => CirculationRule, {
    nullable: true,
    description: 'The rule that would apply to such a loan.',
  })
  @Staff()
  async circulationRuleFor(
    @Ctx() ctx: RequestContext,
    @Args() scope: ScopeArgs,
  ): Promise<CirculationRule | undefined> {
    return (await this.policies.current(ctx)).rules.ruleFor(scope);
  }

  @Mutation(() => CirculationRulePayload, { description: 'Adds a rule.' })
  @Requires('parameters.manage_circ_rules')
  async circulationRuleCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CirculationRuleInput,
  ): Promise<CirculationRulePayload> {
    return toPayload('rule', await this.editor.create(ctx, CIRCULATION_RULE_TABLE, input));
  }

  @Mutation(() => CirculationRulePayload, {
    description: 'Changes a rule. Loans keep their due dates.',
  })
  @Requires('parameters.manage_circ_rules')
  async circulationRuleUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: CirculationRuleInput,
  ): Promise<CirculationRulePayload> {
    return toPayload('rule', await this.editor.update(ctx, CIRCULATION_RULE_TABLE, id, input));
  }

  @Mutation(() => CirculationRulePayload, { description: 'Deletes a rule.' })
  @Requires('parameters.manage_circ_rules')
  async circulationRuleDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<CirculationRulePayload> {
    return toPayload('rule', await this.editor.delete(ctx, CIRCULATION_RULE_TABLE, id));
  }
}
