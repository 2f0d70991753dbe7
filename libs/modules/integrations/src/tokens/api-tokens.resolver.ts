import {
  Clock,
  Ctx,
  DateScalar,
  IdArg,
  InputArg,
  List,
  type ListArgs,
  Lists,
  type LocalDate,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  Parent,
  Query,
  registerEnumType,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { ApiToken } from './api-token.entity';
import { ApiTokens } from './api-tokens';
import { stateOf, TokenState } from './token-rules';

registerEnumType(TokenState, { name: 'ApiTokenState', description: 'Whether a token works.' });

const TOKEN_LIST = new List<ApiToken>({
  name: 'ApiToken',
  node: ApiToken,
  key: 'id',
  sorts: { NAME: ['name'], CREATED_AT: ['createdAt'], LAST_USED_AT: ['lastUsedAt'] },
  searches: ['name', 'ending'],
});

@InputType({ description: "A token's terms, which never change." })
class ApiTokenInput {
  @Field({ description: 'Whose it is.' })
  name!: string;

  @Field(() => [String], { nullable: true, description: 'What it may do.' })
  permissions?: string[];

  @Field(() => [String], { nullable: true, description: 'The libraries to limit it to.' })
  libraryCodes?: string[];

  @Field(() => DateScalar, { nullable: true, description: 'The last day on which it works.' })
  expiresOn?: LocalDate;
}

@ObjectType({ description: 'The answer of a mutation on a token.' })
class ApiTokenPayload extends Payload {
  @Field(() => ApiToken, { nullable: true, description: 'Null if refused.' })
  token!: ApiToken | null;
}

@ObjectType({ description: 'The answer of making a token.' })
class ApiTokenCreatePayload extends ApiTokenPayload {
  @Field(() => String, { nullable: true, description: 'What to send. It is given only this once.' })
  secret!: string | null;
}

@Resolver(() => ApiToken)
export class ApiTokensResolver {
  constructor(
    private readonly lists: Lists,
    private readonly tokens: ApiTokens,
    private readonly clock: Clock,
  ) {}

  @Query(() => TOKEN_LIST.pageType, { description: 'The API tokens, past and present.' })
  @Requires('superlibrarian')
  apiTokens(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TOKEN_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ApiToken>> {
    return this.lists.page(ctx, TOKEN_LIST, args);
  }

  @Mutation(() => ApiTokenCreatePayload, { description: 'Makes a token for another system.' })
  @Requires('superlibrarian')
  async apiTokenCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ApiTokenInput,
  ): Promise<ApiTokenCreatePayload> {
    const result = await this.tokens.create(ctx, input);
    return {
      ...(result.ok ? result.value : { token: null, secret: null }),
      ...toEmptyPayload(result),
    };
  }

  @Mutation(() => ApiTokenPayload, { description: 'Ends a token at once and for good.' })
  @Requires('superlibrarian')
  async apiTokenRevoke(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<ApiTokenPayload> {
    return toPayload('token', await this.tokens.revoke(ctx, id));
  }

  @ResolveField(() => TokenState, { description: 'Whether it works today.' })
  async state(@Ctx() ctx: RequestContext, @Parent() token: ApiToken): Promise<TokenState> {
    return stateOf(token, await this.clock.today(ctx));
  }
}
