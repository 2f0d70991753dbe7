import { Database, indexBy, type LocalDate, RequestContext, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NO_END } from '../restrictions/restriction-summary';

/** What decides whether a patron may borrow. */
export interface PatronStanding {
  id: number;
  categoryCode: string;
  libraryCode: string;
  expiresOn: LocalDate | null;
  /** The last day of their longest restriction, which is 9999-12-31 if it has no end. */
  restrictedUntil: LocalDate | null;
  cardLost: 0 | 1;
  addressUnknown: 0 | 1;
  renewsAutomatically: 0 | 1;
}

const STANDINGS = `SELECT id, category_code AS categoryCode, library_code AS libraryCode, expires_on AS expiresOn,
    card_lost AS cardLost, address_unknown AS addressUnknown, renews_automatically AS renewsAutomatically,
    (SELECT MAX(COALESCE(r.expires_on, DATE '${NO_END}')) FROM patron_restriction r WHERE patron_id = patron.id) AS restrictedUntil
  FROM patron WHERE id IN (?)`;

@Injectable()
export class PatronStandings {
  constructor(private readonly db: Database) {}

  async of(ctx: RequestContext, ids: number[]): Promise<Map<number, PatronStanding>> {
    return indexBy(
      await this.db.query<PatronStanding>(ctx, STANDINGS, [[0, ...ids]]),
      ({ id }) => id,
    );
  }

  /** Makes one patron's checkouts and holds take turns, so that no limit is passed by a race. */
  async lock(tx: Transaction, id: number): Promise<PatronStanding | undefined> {
    return (await this.db.query<PatronStanding>(tx, `${STANDINGS} FOR UPDATE`, [id]))[0];
  }
}
