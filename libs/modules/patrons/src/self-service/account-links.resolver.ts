import { Ctx, Payload, Public, RequestContext, toEmptyPayload, toPayload } from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { PasswordResets } from './password-resets';
import { RegistrationAnswerInput, RegistrationField } from './registration-form';
import { Registrations } from './registrations';

@ObjectType({ description: 'The answer of confirming a registration.' })
class RegistrationPayload extends Payload {
  @Field(() => String, {
    nullable: true,
    description: "The new patron's card number, with which they sign in. Null if refused.",
  })
  cardNumber!: string | null;
}

const TokenArg = (): ParameterDecorator =>
  Args('token', { type: () => String, description: 'What follows the # in the mailed link.' });
const PasswordArg = (): ParameterDecorator =>
  Args('password', { type: () => String, description: 'The password from now on.' });

/** What a visitor does through a link in an e-mail. */
@Resolver()
export class AccountLinksResolver {
  constructor(
    private readonly resets: PasswordResets,
    private readonly registrations: Registrations,
  ) {}

  @Mutation(() => Payload, {
    description:
      'Asks for a link to reset a password. The answer is the same whether or not there is such a patron.',
  })
  @Public()
  async passwordResetRequest(
    @Ctx() ctx: RequestContext,
    @Args('login', { description: 'A card number, username or e-mail address.' }) login: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.resets.request(ctx, login));
  }

  @Query(() => Boolean, { description: 'Whether a link to reset a password can still be used.' })
  @Public()
  passwordResetLinkWorks(@Ctx() ctx: RequestContext, @TokenArg() token: string): Promise<boolean> {
    return this.resets.works(ctx, token);
  }

  @Mutation(() => Payload, { description: "Sets a new password, and ends the patron's sessions." })
  @Public()
  async passwordResetComplete(
    @Ctx() ctx: RequestContext,
    @TokenArg() token: string,
    @PasswordArg() password: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.resets.complete(ctx, token, password));
  }

  @Query(() => [RegistrationField], {
    description: 'The form on which a visitor joins. Empty while that is not offered.',
  })
  @Public()
  registrationFields(@Ctx() ctx: RequestContext): Promise<RegistrationField[]> {
    return this.registrations.fields(ctx);
  }

  @Mutation(() => Payload, { description: 'Mails a visitor the link that makes them a patron.' })
  @Public()
  async registrationStart(
    @Ctx() ctx: RequestContext,
    @Args('answers', {
      type: () => [RegistrationAnswerInput],
      description: 'To `registrationFields`.',
    })
    answers: RegistrationAnswerInput[],
  ): Promise<Payload> {
    return toEmptyPayload(await this.registrations.start(ctx, answers));
  }

  @Query(() => Boolean, {
    description: 'Whether a link to confirm a registration can still be used.',
  })
  @Public()
  registrationLinkWorks(@Ctx() ctx: RequestContext, @TokenArg() token: string): Promise<boolean> {
    return this.registrations.works(ctx, token);
  }

  @Mutation(() => RegistrationPayload, { description: 'Adds the patron who registered.' })
  @Public()
  async registrationConfirm(
    @Ctx() ctx: RequestContext,
    @TokenArg() token: string,
    @PasswordArg() password: string,
  ): Promise<RegistrationPayload> {
    return toPayload('cardNumber', await this.registrations.confirm(ctx, token, password));
  }
}
