import { Ctx, Preferences, Public, RequestContext, Staff } from '@carrel/core';
import { Int, ObjectType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { MIN_PASSWORD_LENGTH, STRONG_PASSWORDS } from '../preferences';
import { AccountMail } from './account-mail';
import { PasswordResets } from './password-resets';
import { OPAC_PRIVACY, RESET_PASSWORD, SELF_REGISTRATION } from './preferences';
import { Registrations } from './registrations';

/** Later modules add their own fields. */
@ObjectType({ description: 'What the library lets patrons do for themselves.' })
export class AccountOptions {}

@Resolver(() => AccountOptions)
export class AccountOptionsResolver {
  constructor(
    private readonly preferences: Preferences,
    private readonly resets: PasswordResets,
    private readonly registrations: Registrations,
    private readonly mail: AccountMail,
  ) {}

  @Query(() => AccountOptions, { description: 'What the library lets patrons do for themselves.' })
  @Public()
  accountOptions(): AccountOptions {
    return {};
  }

  @Query(() => [String], {
    description:
      'What keeps password reset or self-registration from working, although it is switched on.',
  })
  @Staff()
  async accountWarnings(@Ctx() ctx: RequestContext): Promise<string[]> {
    const resets = await this.preferences.get(ctx, RESET_PASSWORD);
    const registers = await this.preferences.get(ctx, SELF_REGISTRATION);
    const noLinks = resets && (await this.mail.mailer.linkObstacle(ctx));
    const noMail = (resets || registers) && (await this.mail.mailer.sendingObstacle(ctx));
    const obstacles = registers ? await this.registrations.obstacles(ctx) : [];
    return [
      ...(noLinks ? [`Password reset is switched on, but not offered. ${noLinks}`] : []),
      ...obstacles.map((why) => `Self-registration is switched on, but not offered. ${why}`),
      ...(noMail ? [`Links to reset a password or to join wait in the outbox. ${noMail}`] : []),
    ];
  }

  @ResolveField(() => Boolean, { description: '`OpacResetPassword`, once links can be made.' })
  mayResetPassword(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.resets.isOffered(ctx);
  }

  @ResolveField(() => Boolean, { description: '`PatronSelfRegistration`, once it is set up.' })
  mayRegister(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.registrations.isOffered(ctx);
  }

  @ResolveField(() => Boolean, { description: 'What `OPACPrivacy` says.' })
  mayChoosePrivacy(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, OPAC_PRIVACY);
  }

  @ResolveField(() => Int, { description: 'The fewest characters in a new password.' })
  minPasswordLength(@Ctx() ctx: RequestContext): Promise<number> {
    return this.preferences.get(ctx, MIN_PASSWORD_LENGTH);
  }

  @ResolveField(() => Boolean, { description: 'What `RequireStrongPassword` says.' })
  needsStrongPassword(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, STRONG_PASSWORDS);
  }
}
