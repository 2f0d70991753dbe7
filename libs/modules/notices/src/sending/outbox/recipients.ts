import { Database, indexBy, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Recipient } from './routing';

@Injectable()
export class Recipients {
  constructor(private readonly db: Database) {}

  async of(
    ctx: RequestContext,
    ids: (number | null | undefined)[],
  ): Promise<Map<number, Recipient>> {
    const wanted = [...new Set(ids)].filter(Boolean);
    if (wanted.length === 0) return new Map();
    const rows = await this.db.query<Recipient>(
      ctx,
      `SELECT id, card_number AS cardNumber, library_code AS libraryCode, language,
         COALESCE(email, secondary_email, alternate_email) AS email, sms_number AS smsNumber,
         sms_provider_id AS smsProviderId, COALESCE(phone, mobile, secondary_phone) AS phone
       FROM patron WHERE id IN (?)`,
      [wanted],
    );
    return indexBy(rows, ({ id }) => id);
  }
}
