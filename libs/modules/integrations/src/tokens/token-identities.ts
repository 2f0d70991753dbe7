import {
  type Actor,
  ApiError,
  bearerTokenOf,
  Clock,
  codeKey,
  Database,
  Identities,
  type IdentitySource,
  MINUTE,
  quoted,
  RequestContext,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import type { FindOptionsWhere } from 'typeorm';
import { ApiToken } from './api-token.entity';
import { ApiTokens } from './api-tokens';
import { demandWithinLibraries } from './library-limits';
import { digestOf, heldThrough, stateOf, TokenState } from './token-rules';

const LIBRARY_HEADER = 'carrel-library';

/** Tells core who holds a token. It is looked up at every request, so revoking one is immediate. */
@Injectable()
export class TokenIdentities implements IdentitySource, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly tokens: ApiTokens,
    private readonly identities: Identities,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.identities.tokens = this;
    this.identities.demandWithinLibraries = (ctx, operation, args) =>
      demandWithinLibraries(this.db, ctx, operation, args);
  }

  async actorOfRequest(request: IncomingMessage): Promise<Actor | null> {
    const ctx = RequestContext.unrestricted();
    const token = await this.active(ctx, { digest: digestOf(bearerTokenOf(request) ?? '') });
    if (!token) return null;
    if (!token.lastUsedAt || token.lastUsedAt < this.clock.ago(MINUTE))
      await this.db.repository(ctx, ApiToken).update(token.id, { lastUsedAt: this.clock.now() });
    return this.actorOf(ctx, token, request.headers[LIBRARY_HEADER]?.toString());
  }

  async actorById(id: number): Promise<Actor | null> {
    const ctx = RequestContext.unrestricted();
    const token = await this.active(ctx, { id: -id });
    return token && this.actorOf(ctx, token);
  }

  private async active(
    ctx: RequestContext,
    where: FindOptionsWhere<ApiToken>,
  ): Promise<ApiToken | null> {
    const token = await this.db.repository(ctx, ApiToken).findOneBy(where);
    if (!token) return null;
    return stateOf(token, await this.clock.today(ctx)) === TokenState.ACTIVE ? token : null;
  }

  private async actorOf(ctx: RequestContext, token: ApiToken, asked?: string): Promise<Actor> {
    const existing = await this.tokens.libraryCodes(ctx);
    const isLimited = token.libraryCodes.length > 0;
    const open = isLimited
      ? token.libraryCodes.filter((code) => existing.includes(code))
      : existing;
    const libraryCode = asked ? open.find((code) => codeKey(code) === codeKey(asked)) : open[0];
    if (!libraryCode && (asked || isLimited)) {
      const message = `This token can't work at ${quoted(asked ?? token.libraryCodes[0])}.`;
      throw new ApiError('FORBIDDEN', message, 403);
    }
    return {
      id: -token.id,
      name: `${token.name} (API token ${token.id})`,
      libraryCode: libraryCode ?? null,
      permissions: heldThrough(token.permissions),
      libraries: isLimited ? open : undefined,
    };
  }
}
