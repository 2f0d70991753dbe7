import { ApiError, type GraphqlContext } from '@carrel/core';
import { parse } from 'cookie';
import type { CookieOptions, Response } from 'express';
import type { IncomingMessage } from 'node:http';

const NAME = 'carrel_session';

export function sessionTokenOf(request: IncomingMessage): string | null {
  return parse(request.headers.cookie ?? '')[NAME] ?? null;
}

/** The session cookie of one HTTP exchange. */
export class SessionCookie {
  private readonly response: Response;

  constructor({ res }: GraphqlContext) {
    if (!res) throw new ApiError('BAD_REQUEST', 'This sets a cookie, so send it over HTTP.');
    this.response = res;
  }

  get token(): string | null {
    return sessionTokenOf(this.response.req);
  }

  set(token: string): void {
    this.response.cookie(NAME, token, this.options());
  }

  clear(): void {
    this.response.clearCookie(NAME, this.options());
  }

  private options(): CookieOptions {
    return { httpOnly: true, sameSite: 'lax', secure: this.response.req.secure, path: '/' };
  }
}
