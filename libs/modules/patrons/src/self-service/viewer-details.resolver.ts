import { Libraries, PublicLibrary } from '@carrel/admin';
import { Ctx, Payload, Preferences, RequestContext, SignedIn, toEmptyPayload } from '@carrel/core';
import {
  Args,
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { PatronEditor } from '../editing/patron-editor';
import { HISTORY_PRIVACIES } from '../records/patron-choices';
import { Patron } from '../records/patron.entity';
import { PatronSearch } from '../search/patron-search';
import { OPAC_PRIVACY } from './preferences';
import { notOffered } from './refusals';

@ObjectType({ description: "The caller's own record, less what is meant for staff." })
class ViewerDetails extends PickType(Patron, [
  'firstName',
  'middleName',
  'surname',
  'preferredName',
  'pronouns',
  'bornOn',
  'cardNumber',
  'username',
  'enrolledOn',
  'expiresOn',
  'email',
  'secondaryEmail',
  'phone',
  'mobile',
  'smsNumber',
  'streetNumber',
  'address',
  'address2',
  'city',
  'state',
  'postcode',
  'country',
  'publicNote',
  'historyPrivacy',
]) {}

@Resolver(() => ViewerDetails)
export class ViewerDetailsResolver {
  constructor(
    private readonly patrons: PatronSearch,
    private readonly editor: PatronEditor,
    private readonly libraries: Libraries,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => ViewerDetails, { description: "The caller's own details." })
  @SignedIn()
  viewerDetails(@Ctx() ctx: RequestContext): Promise<ViewerDetails | null> {
    return this.patrons.byId(ctx, ctx.actor?.id ?? 0);
  }

  @Mutation(() => Payload, { description: "Sets how long the caller's history is kept." })
  @SignedIn()
  async viewerSetHistoryPrivacy(
    @Ctx() ctx: RequestContext,
    @Args('privacy', { type: () => HISTORY_PRIVACIES.graphqlEnum, description: 'How long.' })
    historyPrivacy: string,
  ): Promise<Payload> {
    return toEmptyPayload(
      (await this.preferences.get(ctx, OPAC_PRIVACY))
        ? await this.editor.update(ctx, ctx.actor?.id ?? 0, { historyPrivacy })
        : notOffered('Choosing this'),
    );
  }

  @ResolveField(() => PublicLibrary, { description: 'Their home library.' })
  library(
    @Ctx() ctx: RequestContext,
    @Parent() { libraryCode }: Patron,
  ): Promise<PublicLibrary | null> {
    return this.libraries.find(ctx, libraryCode);
  }
}
