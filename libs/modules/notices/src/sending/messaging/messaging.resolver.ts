import {
  CodeArg,
  Ctx,
  IdArg,
  Payload,
  Preferences,
  RequestContext,
  Requires,
  SignedIn,
  Staff,
  toEmptyPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { NoticeCatalogue, Transport } from '../../writing';
import { ENHANCED_MESSAGING } from '../preferences';
import { type Chooser, MessagingChoices, type WantedChoice } from './messaging-choices';
import { MessagingTopic, TOPIC_TERMS } from './topics';

@ObjectType({ description: 'Whether and how one kind of notice is sent.' })
class MessagingPreference {
  @Field(() => MessagingTopic, { description: 'Which kind.' })
  topic!: MessagingTopic;

  @Field(() => [Transport], { description: 'How it goes. Empty if it is not wanted.' })
  transports!: Transport[];

  @Field({ description: "Whether a day's items go in one message." })
  wantsDigest!: boolean;

  @Field(() => Int, { nullable: true, description: 'For PREDUE: how long before the due date.' })
  daysAhead!: number | null;

  @Field({ description: "False while it follows the category's or Carrel's default." })
  isOwn!: boolean;

  @Field(() => [Transport], { description: 'The transports that can be chosen.' })
  offeredTransports!: Transport[];

  @Field({ description: 'Whether a digest can be chosen.' })
  takesDigest!: boolean;
}

@InputType({ description: 'A choice for one kind of notice.' })
class MessagingPreferenceInput implements WantedChoice {
  @Field(() => MessagingTopic, { description: 'Which kind.' })
  topic!: MessagingTopic;

  @Field(() => [Transport], {
    nullable: true,
    description: 'Empty for no such notices. Null to follow the default again.',
  })
  transports?: Transport[] | null;

  @Field(() => Boolean, { nullable: true, description: 'As the default, unless given.' })
  wantsDigest?: boolean | null;

  @Field(() => Int, { nullable: true, description: 'From 1 to 30. As the default, unless given.' })
  daysAhead?: number | null;
}

const ChoicesArg = (): ParameterDecorator =>
  Args('choices', {
    type: () => [MessagingPreferenceInput],
    description: 'A kind of notice that is left out stays as it is.',
  });

const WHEN_OFF = 'Empty while `EnhancedMessagingPreferences` is off.';

@Resolver()
export class MessagingResolver {
  constructor(
    private readonly choices: MessagingChoices,
    private readonly catalogue: NoticeCatalogue,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => [MessagingPreference], { description: `The caller's own notices. ${WHEN_OFF}` })
  @SignedIn()
  viewerMessagingPreferences(@Ctx() ctx: RequestContext): Promise<MessagingPreference[]> {
    return this.listed(ctx, { patronId: ctx.actor?.id ?? 0 });
  }

  @Query(() => [MessagingPreference], { description: `A patron's notices. ${WHEN_OFF}` })
  @Requires('borrowers.list_borrowers')
  patronMessagingPreferences(
    @Ctx() ctx: RequestContext,
    @IdArg() patronId: number,
  ): Promise<MessagingPreference[]> {
    return this.listed(ctx, { patronId });
  }

  @Query(() => [MessagingPreference], { description: `A category's defaults. ${WHEN_OFF}` })
  @Staff()
  patronCategoryMessagingPreferences(
    @Ctx() ctx: RequestContext,
    @CodeArg() categoryCode: string,
  ): Promise<MessagingPreference[]> {
    return this.listed(ctx, { categoryCode });
  }

  @Mutation(() => Payload, { description: "Sets the caller's own notices." })
  @SignedIn()
  async viewerSetMessagingPreferences(
    @Ctx() ctx: RequestContext,
    @ChoicesArg() choices: MessagingPreferenceInput[],
  ): Promise<Payload> {
    return toEmptyPayload(await this.choices.set(ctx, { patronId: ctx.actor?.id ?? 0 }, choices));
  }

  @Mutation(() => Payload, { description: "Sets a patron's notices." })
  @Requires('borrowers.edit_borrowers')
  async patronSetMessagingPreferences(
    @Ctx() ctx: RequestContext,
    @IdArg() patronId: number,
    @ChoicesArg() choices: MessagingPreferenceInput[],
  ): Promise<Payload> {
    return toEmptyPayload(await this.choices.set(ctx, { patronId }, choices));
  }

  @Mutation(() => Payload, {
    description: "Sets a category's defaults, which hold for each patron who has not chosen.",
  })
  @Requires('parameters.manage_patron_categories')
  async patronCategorySetMessagingPreferences(
    @Ctx() ctx: RequestContext,
    @CodeArg() categoryCode: string,
    @ChoicesArg() choices: MessagingPreferenceInput[],
  ): Promise<Payload> {
    return toEmptyPayload(await this.choices.set(ctx, { categoryCode }, choices));
  }

  private async listed(ctx: RequestContext, chooser: Chooser): Promise<MessagingPreference[]> {
    if (!(await this.preferences.get(ctx, ENHANCED_MESSAGING))) return [];
    const enabled = await this.catalogue.enabledTransports(ctx);
    return ((await this.choices.of(ctx, chooser)) ?? []).map((choice) => {
      const { transports, takesDigest } = TOPIC_TERMS[choice.topic];
      const offeredTransports = transports.filter((transport) => enabled.includes(transport));
      return { ...choice, offeredTransports, takesDigest };
    });
  }
}
