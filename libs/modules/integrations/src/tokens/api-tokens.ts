import {
  AuditLog,
  type Changes,
  changesTo,
  Clock,
  codeKey,
  Database,
  normaliseText,
  ok,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { INTEGRATIONS_LOG } from '../integrations-log';
import { ApiToken } from './api-token.entity';
import { digestOf, termErrors, type TokenTerms } from './token-rules';

/** It lets a secret scanner tell a token from other noise. */
const PREFIX = 'carrel_';

export type TokenRequest = { [Field in keyof TokenTerms]?: TokenTerms[Field] | null };

export interface IssuedToken {
  token: ApiToken;
  secret: string;
}

/** Makes and revokes tokens. Their terms never change, so the log says for good what one could do. */
@Injectable()
export class ApiTokens {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  create(ctx: RequestContext, request: TokenRequest): Promise<Result<IssuedToken>> {
    return this.db.transaction(ctx, async (tx) => {
      const libraries = await this.libraryCodes(tx);
      const spelled = (code: string): string =>
        libraries.find((known) => codeKey(known) === codeKey(code)) ?? code;
      const terms = {
        name: normaliseText(request.name ?? ''),
        permissions: [...new Set(request.permissions)].sort(),
        libraryCodes: [...new Set(request.libraryCodes?.map(spelled))],
        expiresOn: request.expiresOn ?? null,
      };
      const errors = termErrors(terms, libraries, await this.clock.today(tx));
      if (errors.length > 0) return refuseAll(errors);

      const secret = PREFIX + randomBytes(32).toString('base64url');
      const token = await this.db.repository(tx, ApiToken).save({
        ...terms,
        digest: digestOf(secret),
        ending: secret.slice(-4),
        createdAt: this.clock.now(),
      });
      await this.log(tx, 'CREATE', token, changesTo({}, terms));
      return ok({ token, secret });
    });
  }

  revoke(ctx: RequestContext, id: number): Promise<Result<ApiToken>> {
    return this.db.transaction(ctx, async (tx) => {
      const tokens = this.db.repository(tx, ApiToken);
      const token = await tokens.findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
      if (!token) return refuse('NOT_FOUND', 'There is no such token.');
      if (token.revokedAt) return ok(token);
      const revokedAt = this.clock.now();
      await tokens.update(id, { revokedAt });
      await this.log(tx, 'REVOKE', token, { isRevoked: [false, true] });
      return ok({ ...token, revokedAt });
    });
  }

  all(ctx: RequestContext): Promise<ApiToken[]> {
    return this.db.repository(ctx, ApiToken).find({ order: { id: 'ASC' } });
  }

  async libraryCodes(ctx: RequestContext): Promise<string[]> {
    const rows = await this.db.query<{ code: string }>(
      ctx,
      'SELECT code FROM library ORDER BY code',
    );
    return rows.map(({ code }) => code);
  }

  private log(tx: Transaction, action: string, { id }: ApiToken, changes: Changes): Promise<void> {
    return this.audit.record(tx, INTEGRATIONS_LOG, [
      { action, subjectType: 'API token', subjectId: id, changes },
    ]);
  }
}
