import { OPAC_BASE_URL } from '@carrel/admin';
import { Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';

export const originOf = ({ protocol, host }: Request): string => `${protocol}://${host}`;

/** Where links that leave Carrel, in a feed or a MARC record, must point. */
@Injectable()
export class PublicAddress {
  constructor(private readonly preferences: Preferences) {}

  /** Without a slash at the end. `origin` serves while OPACBaseURL is not set. */
  async of(ctx: RequestContext, origin: string): Promise<string> {
    const address = (await this.preferences.get(ctx, OPAC_BASE_URL)) || origin;
    return (/^https?:\/\//i.test(address) ? address : `https://${address}`).replace(/\/+$/, '');
  }
}
