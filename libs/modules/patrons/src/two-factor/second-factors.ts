import {
  Clock,
  Database,
  EventType,
  MINUTE,
  ok,
  Outbox,
  refuse,
  type RequestContext,
  type Result,
  type Throttle,
  Throttles,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { randomBytes, randomInt } from 'node:crypto';
import { AccountMail } from '../self-service/account-mail';
import { tooOften } from '../self-service/refusals';
import { digestOf } from '../sign-in/tokens';
import { base32, stepOfCode } from './totp';

export const SIGN_IN_CODE_ASKED = new EventType<{ patronId: number }>('SignInCodeAsked');

const MAILED_CODE_LASTS = 10 * MINUTE;
const RECOVERY_CODES = 10;

/** People type a code with the spaces and dashes that it is shown with, or without. */
const tidy = (code: string): string => code.normalize('NFKC').replace(/[\s-]/g, '').toUpperCase();

/** The three kinds of code that follow a password. Each works once. */
@Injectable()
export class SecondFactors {
  private readonly guesses: Throttle[];
  private readonly mails: Throttle;

  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly mail: AccountMail,
    private readonly clock: Clock,
    throttles: Throttles,
  ) {
    // By account alone: only someone who has the password gets this far, from whatever address.
    this.guesses = [
      throttles.create('second-factor', { uses: 5, seconds: 15 * 60 }),
      throttles.create('second-factor-day', { uses: 20, seconds: 24 * 3600 }),
    ];
    this.mails = throttles.create('second-factor-mail', { uses: 5, seconds: 3600 });
  }

  /** Counts the guess before checking it, so that guesses sent all at once are counted too. */
  async spend(ctx: RequestContext, patronId: number, typed: string): Promise<Result<null>> {
    const key = String(patronId);
    for (const throttle of this.guesses) {
      const wait = await throttle.take(key);
      if (wait !== null) return tooOften(wait);
    }
    const code = tidy(typed);
    const isRight =
      (await this.spendAppCode(ctx, patronId, code)) ||
      (await this.spendMailedCode(ctx, patronId, code)) ||
      (await this.spendRecoveryCode(ctx, patronId, code));
    if (!isRight) return refuse('WRONG_CODE', 'This code is wrong, too old or used.', 'code');
    const [recent, daily] = this.guesses;
    await Promise.all([recent.reset(key), daily.giveBack(key)]);
    return ok();
  }

  async forgetGuesses(patronId: number): Promise<void> {
    await Promise.all(this.guesses.map((throttle) => throttle.reset(String(patronId))));
  }

  async askForMail(ctx: RequestContext, patronId: number): Promise<Result<null>> {
    if (await this.mail.mailer.sendingObstacle(ctx))
      return refuse('NO_MAIL', 'The library has no mail server. Use a recovery code.');
    const [{ email }] = await this.db.query<{ email: string | null }>(
      ctx,
      'SELECT COALESCE(email, secondary_email, alternate_email) AS email FROM patron WHERE id = ?',
      [patronId],
    );
    if (!email)
      return refuse('NO_ADDRESS', 'Your record has no e-mail address. Use a recovery code.');
    const wait = await this.mails.take(String(patronId));
    if (wait !== null) return tooOften(wait);
    return this.db.transaction(ctx, async (tx) => {
      await this.db.execute(
        tx,
        'UPDATE second_factor SET mailed_code_digest = NULL, mailed_code_expires_at = ? WHERE patron_id = ?',
        [new Date(this.clock.now().getTime() + MAILED_CODE_LASTS), patronId],
      );
      await this.outbox.add(tx, SIGN_IN_CODE_ASKED, { patronId });
      return ok();
    });
  }

  /** Makes the code as its mail is sent, in place of any before. Null if nobody is waiting for one. */
  async issueMailedCode(ctx: RequestContext, patronId: number): Promise<string | null> {
    const code = String(randomInt(1_000_000)).padStart(6, '0');
    const { affectedRows } = await this.db.execute(
      ctx,
      'UPDATE second_factor SET mailed_code_digest = ? WHERE patron_id = ? AND mailed_code_expires_at > ?',
      [digestOf(code), patronId, this.clock.now()],
    );
    return affectedRows > 0 ? code : null;
  }

  /** Each has 80 bits, so that its digest gives nothing away. Those before them stop working. */
  async issueRecoveryCodes(tx: Transaction, patronId: number): Promise<string[]> {
    const codes = Array.from({ length: RECOVERY_CODES }, () => base32(randomBytes(10)));
    await this.db.execute(tx, 'DELETE FROM recovery_code WHERE patron_id = ?', [patronId]);
    await this.db.execute(tx, 'INSERT INTO recovery_code (patron_id, digest) VALUES ?', [
      codes.map((code) => [patronId, digestOf(code)]),
    ]);
    return codes.map((code) => code.replace(/(.{4})(?=.)/g, '$1-'));
  }

  async recoveryCodesLeft(ctx: RequestContext, patronId: number): Promise<number> {
    const sql = 'SELECT COUNT(*) AS count FROM recovery_code WHERE patron_id = ?';
    const [{ count }] = await this.db.query<{ count: number }>(ctx, sql, [patronId]);
    return Number(count);
  }

  // Each of these checks and uses up in one statement, so that of two who send a code one gets in.

  private async spendAppCode(ctx: RequestContext, id: number, code: string): Promise<boolean> {
    const [factor] = await this.db.query<{ secret: Buffer }>(
      ctx,
      'SELECT secret FROM second_factor WHERE patron_id = ?',
      [id],
    );
    const step = factor && stepOfCode(factor.secret, code, this.clock.now());
    if (!step) return false;
    const sql = 'UPDATE second_factor SET last_step = ? WHERE patron_id = ? AND last_step < ?';
    return (await this.db.execute(ctx, sql, [step, id, step])).affectedRows > 0;
  }

  private async spendMailedCode(ctx: RequestContext, id: number, code: string): Promise<boolean> {
    const { affectedRows } = await this.db.execute(
      ctx,
      `UPDATE second_factor SET mailed_code_digest = NULL, mailed_code_expires_at = NULL
       WHERE patron_id = ? AND mailed_code_digest = ? AND mailed_code_expires_at > ?`,
      [id, digestOf(code), this.clock.now()],
    );
    return affectedRows > 0;
  }

  private async spendRecoveryCode(ctx: RequestContext, id: number, code: string): Promise<boolean> {
    const sql = 'DELETE FROM recovery_code WHERE patron_id = ? AND digest = ?';
    // Base 32 has none of these digits, so they are letters misread from paper.
    const meant = code.replaceAll('0', 'O').replaceAll('1', 'I').replaceAll('8', 'B');
    return (await this.db.execute(ctx, sql, [id, digestOf(meant)])).affectedRows > 0;
  }
}
