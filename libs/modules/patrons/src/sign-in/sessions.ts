import {
  type Actor,
  Clock,
  Database,
  Housekeeping,
  Identities,
  type IdentitySource,
  MINUTE,
  Preferences,
  RequestContext,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import { SESSION_TIMEOUT } from '../preferences';
import { nameOf } from '../records/patron-record';
import {
  TWO_FACTOR_FACTS,
  type TwoFactorFacts,
  TwoFactorState,
  twoFactorState,
} from '../two-factor/two-factor-rules';
import { sessionTokenOf } from './session-cookie';
import { digestOf, newToken } from './tokens';

interface ActorRow {
  id: number;
  firstName: string | null;
  surname: string | null;
  libraryCode: string;
  permission: string | null;
}

interface SessionRow extends ActorRow, TwoFactorFacts {
  extendedAt: Date;
  hasSecondFactor: number;
}

const ACTOR_COLUMNS = 'patron.id, first_name AS firstName, surname, permission';
const WITH_PERMISSIONS = 'LEFT JOIN patron_permission ON patron_permission.patron_id = patron.id';

/** Who is signed in. Sessions live in MySQL, so that any process can answer any request. */
@Injectable()
export class Sessions implements IdentitySource, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly preferences: Preferences,
    private readonly identities: Identities,
    private readonly housekeeping: Housekeeping,
  ) {}

  onModuleInit(): void {
    this.identities.register(this);
    this.housekeeping.add((ctx) =>
      this.db.execute(ctx, 'DELETE FROM session WHERE expires_at < ?', [this.clock.now()]),
    );
  }

  /** Gives the new session's token. */
  async open(
    ctx: RequestContext,
    patronId: number,
    libraryCode: string | null,
    hasSecondFactor = false,
  ): Promise<string> {
    const token = newToken();
    await this.db.execute(
      ctx,
      'INSERT INTO session (token_digest, patron_id, library_code, has_second_factor, extended_at, expires_at) VALUES (?)',
      [
        [
          digestOf(token),
          patronId,
          libraryCode,
          hasSecondFactor,
          this.clock.now(),
          await this.nextExpiry(ctx),
        ],
      ],
    );
    return token;
  }

  async close(ctx: RequestContext, token: string): Promise<void> {
    await this.db.execute(ctx, 'DELETE FROM session WHERE token_digest = ?', [digestOf(token)]);
  }

  /** Ends a patron's sessions, but for the token's, which has just shown the second factor. */
  async keepOnly(ctx: RequestContext, patronId: number, token: string | null): Promise<void> {
    const kept = digestOf(token ?? '');
    const others = 'DELETE FROM session WHERE patron_id = ? AND token_digest <> ?';
    await this.db.execute(ctx, others, [patronId, kept]);
    await this.db.execute(ctx, 'UPDATE session SET has_second_factor = TRUE WHERE patron_id = ?', [
      patronId,
    ]);
  }

  async twoFactorOf(ctx: RequestContext, patronId: number): Promise<TwoFactorState> {
    const rows = await this.db.query<TwoFactorFacts & Pick<ActorRow, 'permission'>>(
      ctx,
      `SELECT permission, ${TWO_FACTOR_FACTS} FROM patron ${WITH_PERMISSIONS} WHERE patron.id = ?`,
      [patronId],
    );
    const permissions = rows.flatMap(({ permission }) => permission ?? []);
    return rows[0] ? twoFactorState(rows[0], permissions) : TwoFactorState.NOT_OFFERED;
  }

  async moveTo(ctx: RequestContext, token: string, libraryCode: string): Promise<void> {
    await this.db.execute(ctx, 'UPDATE session SET library_code = ? WHERE token_digest = ?', [
      libraryCode,
      digestOf(token),
    ]);
  }

  async actorOfRequest(request: IncomingMessage): Promise<Actor | null> {
    const token = sessionTokenOf(request);
    return token ? this.actorOfToken(token) : null;
  }

  /** Every door leads through here, so it is here that a password alone gets no permission. */
  async actorOfToken(token: string): Promise<Actor | null> {
    const ctx = RequestContext.unrestricted();
    const rows = await this.db.query<SessionRow>(
      ctx,
      `SELECT ${ACTOR_COLUMNS}, extended_at AS extendedAt,
         has_second_factor AS hasSecondFactor, ${TWO_FACTOR_FACTS},
         COALESCE(session.library_code, patron.library_code) AS libraryCode
       FROM session JOIN patron ON patron.id = session.patron_id ${WITH_PERMISSIONS}
       WHERE token_digest = ? AND expires_at > ?`,
      [digestOf(token), this.clock.now()],
    );
    // Once a minute is often enough, and spares most requests a write.
    if (rows[0] && rows[0].extendedAt < this.clock.ago(MINUTE)) {
      await this.db.execute(
        ctx,
        'UPDATE session SET extended_at = ?, expires_at = ? WHERE token_digest = ?',
        [this.clock.now(), await this.nextExpiry(ctx), digestOf(token)],
      );
    }
    const actor = actorOf(rows);
    if (!actor) return null;
    const state = twoFactorState(rows[0], actor.permissions);
    if (state === TwoFactorState.ON && !rows[0].hasSecondFactor) return null;
    return state === TwoFactorState.REQUIRED ? { ...actor, permissions: [] } : actor;
  }

  async actorById(id: number): Promise<Actor | null> {
    const rows = await this.db.query<ActorRow>(
      RequestContext.unrestricted(),
      `SELECT ${ACTOR_COLUMNS}, library_code AS libraryCode FROM patron ${WITH_PERMISSIONS} WHERE patron.id = ?`,
      [id],
    );
    return actorOf(rows);
  }

  private async nextExpiry(ctx: RequestContext): Promise<Date> {
    const seconds = await this.preferences.get(ctx, SESSION_TIMEOUT);
    return new Date(this.clock.now().getTime() + seconds * 1000);
  }
}

function actorOf(rows: ActorRow[]): Actor | null {
  if (rows.length === 0) return null;
  const [{ id, libraryCode, firstName, surname }] = rows;
  const permissions = rows.flatMap(({ permission }) => permission ?? []);
  return { id, name: nameOf({ firstName, surname }).slice(0, 255), libraryCode, permissions };
}
