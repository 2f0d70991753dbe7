import { Accounts } from '@carrel/cash';
import { Ctx, Preferences, RequestContext, SignedIn, UserError } from '@carrel/core';
import { AccountOptions, PatronStandings } from '@carrel/patrons';
import { Query, ResolveField, Resolver } from '@nestjs/graphql';
import { patronBlocks } from '../desk/blocks';
import { CirculationPolicies } from '../rules/circulation-policy';
import { inPatronsWords } from './patron-words';
import { CHECKOUT_NOTES, OPAC_HISTORY, OPAC_HOLDS, OPAC_RENEWALS } from './preferences';

/** What the caller may do, by their own standing and by the library's preferences. */
@Resolver(() => AccountOptions)
export class ViewerStandingResolver {
  constructor(
    private readonly standings: PatronStandings,
    private readonly accounts: Accounts,
    private readonly policies: CirculationPolicies,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => [UserError], {
    description: 'What stops the caller from any loan, renewal or hold.',
  })
  @SignedIn()
  async viewerBlocks(@Ctx() ctx: RequestContext): Promise<UserError[]> {
    const id = ctx.actor?.id ?? 0;
    const standing = (await this.standings.of(ctx, [id])).get(id);
    const balance = await this.accounts.balanceOf(ctx, id);
    return standing
      ? inPatronsWords(patronBlocks(standing, balance, await this.policies.current(ctx)))
      : [];
  }

  @ResolveField(() => Boolean, { description: 'What `OpacRenewalAllowed` says.' })
  mayRenew(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, OPAC_RENEWALS);
  }

  @ResolveField(() => Boolean, { description: 'What `OPACHoldRequests` says.' })
  mayPlaceHolds(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, OPAC_HOLDS);
  }

  @ResolveField(() => Boolean, { description: 'What `AllowCheckoutNotes` says.' })
  mayWriteNotes(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, CHECKOUT_NOTES);
  }

  @ResolveField(() => Boolean, { description: 'What `opacreadinghistory` says.' })
  showsHistory(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.preferences.get(ctx, OPAC_HISTORY);
  }
}
