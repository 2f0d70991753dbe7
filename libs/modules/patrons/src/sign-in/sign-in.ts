import { Libraries } from '@carrel/admin';
import {
  type Actor,
  Channel,
  Clock,
  codeKey,
  Database,
  type LocalDate,
  normaliseCode,
  ok,
  Preferences,
  refuse,
  type Refused,
  RequestContext,
  type Result,
  type Throttle,
  Throttles,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronEditor } from '../editing/patron-editor';
import { TRACK_ACTIVITY } from '../preferences';
import { SecondFactors } from '../two-factor/second-factors';
import { TwoFactorState } from '../two-factor/two-factor-rules';
import { hashPassword, isRightPassword, isWeakHash } from './passwords';
import type { SessionCookie } from './session-cookie';
import { Sessions } from './sessions';

const WINDOW_SECONDS = 15 * 60;

interface Account {
  id: number;
  hash: string | null;
  passwordExpiresOn: LocalDate | null;
}

const ACCOUNTS =
  'SELECT id, password_hash AS hash, password_expires_on AS passwordExpiresOn FROM patron';

@Injectable()
export class SignIn {
  // The tight limit is per name and address, so that a stranger can't cheaply lock someone out.
  private readonly throttles: Record<'pair' | 'name' | 'address', Throttle>;

  constructor(
    private readonly db: Database,
    private readonly sessions: Sessions,
    private readonly factors: SecondFactors,
    private readonly editor: PatronEditor,
    private readonly libraries: Libraries,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    throttles: Throttles,
  ) {
    const allow = (name: string, uses: number): Throttle =>
      throttles.create(`sign-in-${name}`, { uses, seconds: WINDOW_SECONDS });
    this.throttles = {
      pair: allow('pair', 5),
      name: allow('name', 50),
      address: allow('address', 100),
    };
  }

  /** `name` is a username or a card number. */
  async signIn(
    ctx: RequestContext,
    cookie: SessionCookie,
    name: string,
    password: string,
    code?: string | null,
  ): Promise<Result<Actor | null>> {
    const found = await this.accountOf(ctx, name, password);
    if (!found.ok) return found;
    const account = found.value;
    const needsCode = await this.needsCode(ctx, account.id);
    if (needsCode) {
      if (!code?.trim()) return refuse('CODE_REQUIRED', 'This account also needs a code.', 'code');
      const spent = await this.factors.spend(ctx, account.id, code);
      if (!spent.ok) return spent;
    }
    if (await this.preferences.get(ctx, TRACK_ACTIVITY)) {
      await this.db.execute(ctx, 'UPDATE patron SET last_seen_on = ? WHERE id = ?', [
        await this.clock.today(ctx),
        account.id,
      ]);
    }
    if (account.hash && isWeakHash(account.hash)) {
      const sql = 'UPDATE patron SET password_hash = ? WHERE id = ? AND password_hash = ?';
      await this.db.execute(ctx, sql, [await hashPassword(password), account.id, account.hash]);
    }
    if (cookie.token) await this.sessions.close(ctx, cookie.token);
    const token = await this.sessions.open(ctx, account.id, null, needsCode);
    cookie.set(token);
    return ok(await this.sessions.actorOfToken(token));
  }

  /** For someone who has their password but not their authenticator app. */
  async mailCode(ctx: RequestContext, name: string, password: string): Promise<Result<null>> {
    const found = await this.accountOf(ctx, name, password);
    if (!found.ok) return found;
    return (await this.needsCode(ctx, found.value.id))
      ? this.factors.askForMail(ctx, found.value.id)
      : refuse('NOT_SET_UP', 'This account signs in without a code.');
  }

  /** Whose name and password these are. It opens no session, and counts wrong guesses as signing in does. */
  async identify(ctx: RequestContext, name: string, password: string): Promise<Result<number>> {
    const found = await this.accountOf(ctx, name, password);
    return found.ok ? ok(found.value.id) : found;
  }

  async signOut(ctx: RequestContext, cookie: SessionCookie): Promise<Result<null>> {
    if (cookie.token) await this.sessions.close(ctx, cookie.token);
    cookie.clear();
    return ok();
  }

  /** A new password ends all of the patron's sessions, so this one is opened afresh. */
  async changePassword(
    ctx: RequestContext,
    cookie: SessionCookie,
    current: string,
    next: string,
  ): Promise<Result<null>> {
    const confirmed = await this.confirmPassword(ctx, current, 'currentPassword');
    if (!confirmed.ok) return confirmed;
    const id = confirmed.value;
    // Where a code is needed, a session that still works has given one. An API token has not.
    const session = cookie.token ? await this.sessions.actorOfToken(cookie.token) : null;
    const hasSecondFactor = session?.id === id && (await this.needsCode(ctx, id));
    const changed = await this.editor.setPassword(ctx, id, next, 'newPassword');
    if (!changed.ok) return changed;
    cookie.set(await this.sessions.open(ctx, id, ctx.actor?.libraryCode ?? null, hasSecondFactor));
    return ok();
  }

  /** Gives the caller's id, if the password is theirs. */
  async confirmPassword(
    ctx: RequestContext,
    password: string,
    field: string,
  ): Promise<Result<number>> {
    const id = ctx.actor?.id ?? 0;
    const accounts = await this.db.query<Account>(ctx, `${ACCOUNTS} WHERE id = ?`, [id]);
    const verified = await this.verify(ctx, `#${id}`, accounts, password);
    if (!verified.ok) return verified;
    return verified.value
      ? ok(id)
      : refuse('WRONG_PASSWORD', 'This is not your present password.', field);
  }

  async workAt(
    ctx: RequestContext,
    cookie: SessionCookie,
    code: string,
  ): Promise<Result<Actor | null>> {
    if (ctx.channel === Channel.API)
      return refuse('NOT_ALLOWED', 'A token names its library in the header Carrel-Library.');
    const library = await this.libraries.find(ctx, code);
    if (!library) return refuse('NOT_FOUND', 'There is no such library.', 'code');
    if (cookie.token) await this.sessions.moveTo(ctx, cookie.token, library.code);
    return ok(ctx.actor && { ...ctx.actor, libraryCode: library.code });
  }

  private async needsCode(ctx: RequestContext, id: number): Promise<boolean> {
    return (await this.sessions.twoFactorOf(ctx, id)) === TwoFactorState.ON;
  }

  private async accountOf(
    ctx: RequestContext,
    name: string,
    password: string,
  ): Promise<Result<Account>> {
    const login = normaliseCode(name).slice(0, 100);
    // One patron's username may be another's card number. The password tells them apart.
    const accounts = await this.db.query<Account>(
      ctx,
      `${ACCOUNTS} WHERE username = ? OR card_number = ? ORDER BY id`,
      [login, login],
    );
    const verified = await this.verify(
      ctx,
      accounts[0] ? `#${accounts[0].id}` : codeKey(login),
      accounts,
      password,
    );
    if (!verified.ok) return verified;
    const account = verified.value;
    if (!account) return refuse('WRONG_PASSWORD', 'The username or password is wrong.');
    if (account.passwordExpiresOn && account.passwordExpiresOn <= (await this.clock.today(ctx))) {
      return refuse(
        'PASSWORD_EXPIRED',
        'This password has expired. Ask the library for a new one.',
      );
    }
    return ok(account);
  }

  /** Counts the attempt before checking it, so that guesses sent all at once are counted too. */
  private async verify(
    ctx: RequestContext,
    name: string,
    accounts: Account[],
    password: string,
  ): Promise<Result<Account | null>> {
    const address = ctx.address ?? '';
    const { pair, name: byName, address: byAddress } = this.throttles;
    const wait =
      (await pair.take(`${address} ${name}`)) ??
      (await byAddress.take(address)) ??
      (await byName.take(name));
    if (wait !== null) return tooManyAttempts(wait);
    const hashes = accounts.length > 0 ? accounts.map(({ hash }) => hash) : [null];
    const matches = await Promise.all(hashes.map((hash) => isRightPassword(password, hash)));
    if (!matches.includes(true)) return ok(null);
    // Where two accounts share the name, one's success must not wipe out guesses at the other.
    const pairKey = `${address} ${name}`;
    await Promise.all([
      accounts.length > 1 ? pair.giveBack(pairKey) : pair.reset(pairKey),
      byAddress.giveBack(address),
      byName.giveBack(name),
    ]);
    return ok(accounts[matches.indexOf(true)]);
  }
}

function tooManyAttempts(seconds: number): Refused {
  const minutes = Math.max(1, Math.ceil(seconds / 60));
  return refuse('TOO_MANY_ATTEMPTS', `Too many wrong passwords. Try again in ${minutes} min.`);
}
