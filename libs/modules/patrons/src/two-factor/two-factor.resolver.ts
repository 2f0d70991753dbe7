import {
  type Actor,
  AlwaysSignedIn,
  Ctx,
  type GraphqlContext,
  IdArg,
  Payload,
  RequestContext,
  Requires,
  Staff,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Context,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Patron } from '../records/patron.entity';
import { SessionCookie } from '../sign-in/session-cookie';
import { Sessions } from '../sign-in/sessions';
import { Viewer } from '../sign-in/viewer.resolver';
import { SecondFactors } from './second-factors';
import { TwoFactorState } from './two-factor-rules';
import { TwoFactorKey, TwoFactorSetup } from './two-factor-setup';

@ObjectType({ description: 'The answer of starting to set up two-factor sign-in.' })
class TwoFactorKeyPayload extends Payload {
  @Field(() => TwoFactorKey, { nullable: true, description: 'Null if refused.' })
  key!: TwoFactorKey | null;
}

@ObjectType({ description: 'The answer of a mutation that makes recovery codes.' })
class RecoveryCodesPayload extends Payload {
  @Field(() => [String], {
    nullable: true,
    description: 'Each signs in once, and they are shown only now. Null if refused.',
  })
  recoveryCodes!: string[] | null;
}

const PasswordArg = (): ParameterDecorator =>
  Args('password', { type: () => String, description: "The caller's password." });

// Staff who must set it up have no permissions yet, so the first two are open to any patron.
@Resolver(() => Viewer)
export class ViewerTwoFactorResolver {
  constructor(
    private readonly setup: TwoFactorSetup,
    private readonly factors: SecondFactors,
    private readonly sessions: Sessions,
  ) {}

  @Mutation(() => TwoFactorKeyPayload, {
    description: 'Gives a member of staff a new secret for their authenticator app.',
  })
  @AlwaysSignedIn()
  async viewerTwoFactorStart(
    @Ctx() ctx: RequestContext,
    @PasswordArg() password: string,
  ): Promise<TwoFactorKeyPayload> {
    return toPayload('key', await this.setup.start(ctx, password));
  }

  @Mutation(() => RecoveryCodesPayload, {
    description: "Turns two-factor sign-in on, and ends the caller's other sessions.",
  })
  @AlwaysSignedIn()
  async viewerTwoFactorEnable(
    @Context() context: GraphqlContext,
    @Args('code', { description: 'What the app shows for the new secret.' }) code: string,
  ): Promise<RecoveryCodesPayload> {
    const { token } = new SessionCookie(context);
    return toPayload('recoveryCodes', await this.setup.enable(context.ctx, token, code));
  }

  @Mutation(() => Payload, { description: "Turns the caller's two-factor sign-in off." })
  @Staff()
  async viewerTwoFactorDisable(
    @Ctx() ctx: RequestContext,
    @PasswordArg() password: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.setup.disable(ctx, password));
  }

  @Mutation(() => RecoveryCodesPayload, { description: "Replaces the caller's recovery codes." })
  @Staff()
  async viewerRecoveryCodesRenew(
    @Ctx() ctx: RequestContext,
    @PasswordArg() password: string,
  ): Promise<RecoveryCodesPayload> {
    return toPayload('recoveryCodes', await this.setup.renewRecoveryCodes(ctx, password));
  }

  @ResolveField(() => TwoFactorState, { description: 'Whether they sign in with a second factor.' })
  twoFactor(@Ctx() ctx: RequestContext, @Parent() { id }: Actor): Promise<TwoFactorState> {
    return this.sessions.twoFactorOf(ctx, id ?? 0);
  }

  @ResolveField(() => Int, { description: 'How many of their recovery codes are unused.' })
  recoveryCodesLeft(@Ctx() ctx: RequestContext, @Parent() { id }: Actor): Promise<number> {
    return this.factors.recoveryCodesLeft(ctx, id ?? 0);
  }
}

@Resolver(() => Patron)
export class PatronTwoFactorResolver {
  constructor(private readonly setup: TwoFactorSetup) {}

  @Mutation(() => Payload, {
    description:
      "Turns a colleague's two-factor sign-in off, and signs them out. The caller must hold every permission that they do.",
  })
  @Requires('permissions')
  async patronTwoFactorReset(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.setup.reset(ctx, id));
  }

  @ResolveField(() => Boolean, { description: 'Whether they have set up two-factor sign-in.' })
  hasTwoFactor(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<boolean> {
    return this.setup.isEnrolled(ctx, id);
  }
}
