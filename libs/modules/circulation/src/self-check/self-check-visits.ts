import {
  Clock,
  Database,
  Housekeeping,
  normaliseCode,
  ok,
  Preferences,
  refuse,
  type RequestContext,
  type Result,
  type Throttle,
  Throttles,
} from '@carrel/core';
import { digestOf, newToken, PatronErasers, SignIn, tooOften } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { SELF_CHECK_BY_LOGIN, SELF_CHECK_OUT, SELF_CHECK_TIMEOUT } from './preferences';

/** One patron's turn at a kiosk. */
export interface Visit {
  token: string;
  patronId: number;
}

/** A kiosk acts for a patron only with a visit's token, which no other account can use. */
@Injectable()
export class SelfCheckVisits {
  /** So that nobody finds cards by counting through the numbers. */
  private readonly unknownCards: Throttle;

  constructor(
    private readonly db: Database,
    private readonly signIn: SignIn,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    throttles: Throttles,
    housekeeping: Housekeeping,
    erasers: PatronErasers,
  ) {
    this.unknownCards = throttles.create('self-check-card', { uses: 20, seconds: 60 });
    housekeeping.add((ctx) =>
      db.execute(ctx, 'DELETE FROM self_check_visit WHERE expires_at < ?', [clock.now()]),
    );
    erasers.register((tx, ids) =>
      db.execute(tx, 'DELETE FROM self_check_visit WHERE patron_id IN (?)', [ids]),
    );
  }

  async start(ctx: RequestContext, card: string, password?: string | null): Promise<Result<Visit>> {
    const off = await this.preferences.refusalIfOff(ctx, SELF_CHECK_OUT);
    if (off) return off;
    const patronId = (await this.preferences.get(ctx, SELF_CHECK_BY_LOGIN))
      ? await this.signIn.identify(ctx, card, password ?? '')
      : await this.holderOf(ctx, card);
    if (!patronId.ok) return patronId;
    const [{ cardLost }] = await this.db.query<{ cardLost: 0 | 1 }>(
      ctx,
      'SELECT card_lost AS cardLost FROM patron WHERE id = ?',
      [patronId.value],
    );
    // Whoever found it must not see its owner's loans.
    if (cardLost)
      return refuse('CARD_LOST', 'This card has been reported lost. Please take it to the desk.');
    const token = newToken();
    await this.db.execute(
      ctx,
      'INSERT INTO self_check_visit (token_digest, kiosk_id, patron_id, expires_at) VALUES (?)',
      [[digestOf(token), ctx.actor?.id ?? null, patronId.value, await this.nextExpiry(ctx)]],
    );
    return ok({ token, patronId: patronId.value });
  }

  /** Gives a visit that has not timed out its full time again. */
  async resume(ctx: RequestContext, token: string): Promise<Result<Visit>> {
    const off = await this.preferences.refusalIfOff(ctx, SELF_CHECK_OUT);
    if (off) return off;
    const [visit] = await this.db.query<{ patronId: number }>(
      ctx,
      `SELECT patron.id AS patronId FROM self_check_visit JOIN patron ON patron.id = patron_id
       WHERE token_digest = ? AND kiosk_id <=> ? AND expires_at > ?`,
      [digestOf(token), ctx.actor?.id ?? null, this.clock.now()],
    );
    if (!visit) return refuse('VISIT_ENDED', 'Your time ran out. Please scan your card again.');
    await this.db.execute(
      ctx,
      'UPDATE self_check_visit SET expires_at = ? WHERE token_digest = ?',
      [await this.nextExpiry(ctx), digestOf(token)],
    );
    return ok({ token, ...visit });
  }

  async end(ctx: RequestContext, token: string): Promise<Result<null>> {
    await this.db.execute(ctx, 'DELETE FROM self_check_visit WHERE token_digest = ?', [
      digestOf(token),
    ]);
    return ok();
  }

  private async holderOf(ctx: RequestContext, card: string): Promise<Result<number>> {
    const kiosk = `${ctx.actor?.id} ${ctx.address}`;
    const wait = await this.unknownCards.take(kiosk);
    if (wait !== null) return tooOften(wait);
    const [patron] = await this.db.query<{ id: number }>(
      ctx,
      'SELECT id FROM patron WHERE card_number = ?',
      [normaliseCode(card)],
    );
    if (!patron) return refuse('UNKNOWN_CARD', 'This is not a library card that we know.', 'card');
    await this.unknownCards.giveBack(kiosk);
    return ok(patron.id);
  }

  private async nextExpiry(ctx: RequestContext): Promise<Date> {
    const seconds = await this.preferences.get(ctx, SELF_CHECK_TIMEOUT);
    return new Date(this.clock.now().getTime() + seconds * 1000);
  }
}
