import {
  Clock,
  codeKey,
  Database,
  DAY,
  EventType,
  HOUR,
  Housekeeping,
  normaliseCode,
  ok,
  Outbox,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  type Throttle,
  Throttles,
  type Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { PatronEditor } from '../editing/patron-editor';
import { Sessions } from '../sign-in/sessions';
import { digestOf, newToken } from '../sign-in/tokens';
import { AccountMail } from './account-mail';
import { RESET_PASSWORD } from './preferences';
import { deadLink, notOffered, tooOften } from './refusals';

const RESET_ASKED = new EventType<{ requestId: number }>('PasswordResetAsked');

const LINK_LASTS = 2 * HOUR;
const MOST_ACCOUNTS_AT_ONE_ADDRESS = 10;

const EMAIL = 'COALESCE(email, secondary_email, alternate_email)';
// Whoever edits the notice or OPACBaseURL could catch a link, so none opens an account that holds
// a permission.
const MAY_RESET = `${EMAIL} IS NOT NULL
  AND NOT EXISTS (SELECT 1 FROM patron_permission WHERE patron_permission.patron_id = patron.id)`;
// A link dies when the password or the address that it went to is changed.
const ACCOUNT_DIGEST = `SHA2(CONCAT_WS(' ', password_hash, ${EMAIL}), 256)`;

/** Forgotten passwords, reset through a link in an e-mail. */
@Injectable()
export class PasswordResets implements OnModuleInit {
  private readonly byAddress: Throttle;
  private readonly byLogin: Throttle;
  private readonly byPatron: Throttle;

  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly outbox: Outbox,
    private readonly housekeeping: Housekeeping,
    private readonly mail: AccountMail,
    private readonly editor: PatronEditor,
    private readonly sessions: Sessions,
    private readonly clock: Clock,
    throttles: Throttles,
  ) {
    this.byAddress = throttles.create('reset-address', { uses: 20, seconds: 3600 });
    this.byLogin = throttles.create('reset-login', { uses: 3, seconds: 3600 });
    this.byPatron = throttles.create('reset-patron', { uses: 3, seconds: 3600 });
  }

  onModuleInit(): void {
    this.outbox.listen(RESET_ASKED, 'mail', (tx, { requestId }) => this.answer(tx, requestId));
    this.housekeeping.add(async (ctx) => {
      await this.db.execute(ctx, 'DELETE FROM password_reset WHERE expires_at < ?', [
        this.clock.now(),
      ]);
      await this.db.execute(ctx, 'DELETE FROM password_reset_request WHERE created_at < ?', [
        this.clock.ago(DAY),
      ]);
    });
  }

  async isOffered(ctx: RequestContext): Promise<boolean> {
    return (
      (await this.preferences.get(ctx, RESET_PASSWORD)) &&
      !(await this.mail.mailer.linkObstacle(ctx))
    );
  }

  /** It reads no patron, so neither its answer nor its time can show who has an account. */
  async request(ctx: RequestContext, typed: string): Promise<Result<null>> {
    if (!(await this.isOffered(ctx))) return notOffered('Resetting a password');
    const login = normaliseCode(typed);
    if (!login)
      return refuse('REQUIRED', 'Give your card number, username or e-mail address.', 'login');
    if (login.length > 255) return refuse('TOO_LONG', 'Use at most 255 characters.', 'login');
    const wait =
      (await this.byAddress.take(ctx.address ?? '')) ??
      (await this.byLogin.take(digestOf(codeKey(login)).toString('hex')));
    if (wait !== null) return tooOften(wait);
    return this.db.transaction(ctx, async (tx) => {
      const { insertId } = await this.db.execute(
        tx,
        'INSERT INTO password_reset_request (login, created_at) VALUES (?, ?)',
        [login, this.clock.now()],
      );
      await this.outbox.add(tx, RESET_ASKED, { requestId: insertId });
      return ok();
    });
  }

  /** Makes the token as its mail is sent, in place of any before. Null for someone who may not have one. */
  async issue(ctx: RequestContext, patronId: number): Promise<string | null> {
    const token = newToken();
    const { affectedRows } = await this.db.execute(
      ctx,
      `REPLACE INTO password_reset (patron_id, token_digest, account_digest, expires_at)
       SELECT id, ?, ${ACCOUNT_DIGEST}, ? FROM patron WHERE id = ? AND ${MAY_RESET}`,
      [digestOf(token), new Date(this.clock.now().getTime() + LINK_LASTS), patronId],
    );
    return affectedRows > 0 ? token : null;
  }

  async works(ctx: RequestContext, token: string): Promise<boolean> {
    return (await this.holderOf(ctx, token)) !== null;
  }

  /** The new password ends all of the patron's sessions. */
  async complete(ctx: RequestContext, token: string, password: string): Promise<Result<unknown>> {
    const id = await this.holderOf(ctx, token);
    const actor = id && (await this.sessions.actorById(id));
    if (!id || !actor) return deadLink();
    const asPatron = new RequestContext({ actor, channel: ctx.channel, address: ctx.address });
    return this.db.transaction(asPatron, async (tx) => {
      // Permissions are granted under this lock too, so the second look is final.
      await this.db.query(tx, 'SELECT id FROM patron WHERE id = ? FOR UPDATE', [id]);
      if ((await this.holderOf(tx, token)) !== id) return deadLink();
      await this.db.execute(tx, 'DELETE FROM password_reset WHERE patron_id = ?', [id]);
      return this.editor.setPassword(tx, id, password);
    });
  }

  private async holderOf(ctx: RequestContext, token: string): Promise<number | null> {
    if (!(await this.preferences.get(ctx, RESET_PASSWORD))) return null;
    const [row] = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM password_reset JOIN patron ON patron.id = password_reset.patron_id
       WHERE token_digest = ? AND expires_at > ? AND account_digest = ${ACCOUNT_DIGEST} AND ${MAY_RESET}`,
      [digestOf(token), this.clock.now()],
    );
    return row?.id ?? null;
  }

  /** A family may share an address. Each of its accounts gets a mail. */
  private async answer(tx: Transaction, requestId: number): Promise<void> {
    const [request] = await this.db.query<{ login: string }>(
      tx,
      'SELECT login FROM password_reset_request WHERE id = ?',
      [requestId],
    );
    if (!request) return;
    await this.db.execute(tx, 'DELETE FROM password_reset_request WHERE id = ?', [requestId]);
    const { login } = request;
    const byEmail = login.includes('@') ? `OR ${EMAIL} = ?` : '';
    const patrons = await this.db.query<{ id: number; login: string }>(
      tx,
      `SELECT id, COALESCE(username, card_number) AS login FROM patron
       WHERE (username = ? OR card_number = ? ${byEmail}) AND ${MAY_RESET}
       ORDER BY id LIMIT ${MOST_ACCOUNTS_AT_ONE_ADDRESS}`,
      byEmail ? [login, login, login] : [login, login],
    );
    for (const patron of patrons) {
      if ((await this.byPatron.take(String(patron.id))) === null)
        await this.mail.mailer.sendReset(tx, patron.id, patron.login);
    }
  }
}
