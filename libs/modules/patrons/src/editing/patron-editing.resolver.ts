import {
  Ctx,
  IdArg,
  IdempotencyKeyArg,
  InputArg,
  ok,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toPayload,
} from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Resolver } from '@nestjs/graphql';
import { Patron } from '../records/patron.entity';
import { PatronSearch } from '../search/patron-search';
import { PatronEditor } from './patron-editor';
import { PatronInput, PatronRestrictionInput } from './patron-input';

@ObjectType({ description: 'The answer of a mutation on a patron.' })
class PatronPayload extends Payload {
  @Field(() => Patron, { nullable: true, description: 'Null if refused.' })
  patron!: Patron | null;
}

@Resolver()
export class PatronEditingResolver {
  constructor(
    private readonly editor: PatronEditor,
    private readonly search: PatronSearch,
  ) {}

  @Mutation(() => PatronPayload, { description: 'Adds a patron.' })
  @Requires('borrowers.edit_borrowers')
  async patronCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: PatronInput,
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.create(ctx, input));
  }

  @Mutation(() => PatronPayload, { description: 'Changes a patron.' })
  @Requires('borrowers.edit_borrowers')
  async patronUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: PatronInput,
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.update(ctx, id, input));
  }

  @Mutation(() => PatronPayload, { description: "Extends a membership by its category's period." })
  @Requires('borrowers.edit_borrowers')
  async patronRenew(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdempotencyKeyArg() key?: string,
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.renew(ctx, id, key));
  }

  @Mutation(() => PatronPayload, {
    description: "Sets a patron's password, and ends their sessions.",
  })
  @Requires('borrowers.edit_borrowers')
  async patronSetPassword(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('password', {
      type: () => String,
      nullable: true,
      description: 'Null takes the password away.',
    })
    password?: string | null,
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.setPassword(ctx, id, password ?? null));
  }

  @Mutation(() => PatronPayload, {
    description:
      "Replaces a patron's permissions. The caller must hold each one that comes or goes.",
  })
  @Requires('permissions')
  async patronSetPermissions(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('permissions', { type: () => [String], description: 'Names from `permissions`.' })
    permissions: string[],
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.setPermissions(ctx, id, permissions));
  }

  @Mutation(() => PatronPayload, {
    description: 'Restricts a patron. The same restriction is never added twice.',
  })
  @Requires('circulate.manage_restrictions')
  async patronAddRestriction(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: PatronRestrictionInput,
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.addRestriction(ctx, id, input));
  }

  @Mutation(() => PatronPayload, { description: "Removes one of a patron's restrictions." })
  @Requires('circulate.manage_restrictions')
  async patronLiftRestriction(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdArg('restrictionId') restrictionId: number,
  ): Promise<PatronPayload> {
    return this.answer(ctx, await this.editor.liftRestriction(ctx, id, restrictionId));
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<PatronPayload> {
    return toPayload('patron', result.ok ? ok(await this.search.byId(ctx, result.value)) : result);
  }
}
