import { Libraries, Library } from '@carrel/admin';
import {
  type Actor,
  CodeArg,
  Ctx,
  type GraphqlContext,
  holds,
  isPermission,
  Payload,
  PERMISSIONS,
  AlwaysPublic,
  RequestContext,
  SignedIn,
  Staff,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Context,
  Field,
  ID,
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { SessionCookie } from './session-cookie';
import { SignIn } from './sign-in';

@ObjectType({ description: 'The person who is signed in.' })
export class Viewer {
  @Field(() => ID, { description: 'Their id as a patron.' })
  id!: number;

  @Field({ description: 'Their first name and surname.' })
  name!: string;
}

@ObjectType({ description: "The answer of a mutation on the caller's session." })
class ViewerPayload extends Payload {
  @Field(() => Viewer, { nullable: true, description: 'Null if refused.' })
  viewer!: Actor | null;
}

// A library's notes are for staff, and a viewer may be any patron.
@ObjectType({ description: 'The library at which someone is signed in.' })
class ViewerLibrary extends PickType(Library, ['code', 'name']) {}

@Resolver(() => Viewer)
export class ViewerResolver {
  constructor(
    private readonly service: SignIn,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => Viewer, { nullable: true, description: 'Who is signed in. Null for a visitor.' })
  @AlwaysPublic()
  viewer(@Ctx() ctx: RequestContext): Actor | null {
    return ctx.actor;
  }

  @Mutation(() => ViewerPayload, { description: 'Opens a session, held in an HttpOnly cookie.' })
  @AlwaysPublic()
  async signIn(
    @Context() context: GraphqlContext,
    @Args('username', { description: 'A username or a card number.' }) username: string,
    @Args('password', { description: 'Their password.' }) password: string,
    @Args('code', {
      type: () => String,
      nullable: true,
      description:
        'After the refusal CODE_REQUIRED: a code from their authenticator app or an e-mail, or a recovery code.',
    })
    code?: string | null,
  ): Promise<ViewerPayload> {
    return toPayload(
      'viewer',
      await this.service.signIn(context.ctx, new SessionCookie(context), username, password, code),
    );
  }

  @Mutation(() => Payload, {
    description: 'E-mails a code for `signIn` to someone who signs in with a second factor.',
  })
  @AlwaysPublic()
  async signInCodeRequest(
    @Ctx() ctx: RequestContext,
    @Args('username', { description: 'A username or a card number.' }) username: string,
    @Args('password', { description: 'Their password.' }) password: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.mailCode(ctx, username, password));
  }

  @Mutation(() => Payload, { description: "Ends the caller's session, if there is one." })
  @AlwaysPublic()
  async signOut(@Context() context: GraphqlContext): Promise<Payload> {
    return toEmptyPayload(await this.service.signOut(context.ctx, new SessionCookie(context)));
  }

  @Mutation(() => Payload, {
    description: "Changes the caller's password, and ends their other sessions.",
  })
  @SignedIn()
  async viewerChangePassword(
    @Context() context: GraphqlContext,
    @Args('currentPassword', { description: 'The present password.' }) current: string,
    @Args('newPassword', { description: 'The password from now on.' }) next: string,
  ): Promise<Payload> {
    return toEmptyPayload(
      await this.service.changePassword(context.ctx, new SessionCookie(context), current, next),
    );
  }

  @Mutation(() => ViewerPayload, { description: 'Sets the library at which this session works.' })
  @Staff()
  async viewerSetLibrary(
    @Context() context: GraphqlContext,
    @CodeArg() code: string,
  ): Promise<ViewerPayload> {
    return toPayload(
      'viewer',
      await this.service.workAt(context.ctx, new SessionCookie(context), code),
    );
  }

  @ResolveField(() => [String], {
    description: 'Every permission that they hold, directly or through another.',
  })
  permissions(@Parent() actor: Actor): string[] {
    // Their own too, for those that plugins add.
    const names = new Set([...Object.keys(PERMISSIONS), ...actor.permissions.filter(isPermission)]);
    return [...names].filter((permission) => holds(actor.permissions, permission));
  }

  @ResolveField(() => ViewerLibrary, { nullable: true, description: 'Where they are working.' })
  library(@Ctx() ctx: RequestContext, @Parent() actor: Actor): Promise<Library | null> {
    return this.libraries.find(ctx, actor.libraryCode);
  }
}
