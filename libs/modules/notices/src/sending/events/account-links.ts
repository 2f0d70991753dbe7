import {
  Clock,
  Database,
  Housekeeping,
  Preferences,
  type RequestContext,
  type Transaction,
} from '@carrel/core';
import {
  AccountMail,
  type AccountMailer,
  PasswordResets,
  type Registrant,
  REGISTRATION_LASTS,
  Registrations,
} from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Transport } from '../../writing';
import { OPAC_BASE_URL } from '../../writing/preferences';
import { Courier } from '../delivery/courier';
import { SendFailure } from '../delivery/failures';
import { MessageSecrets } from '../delivery/message-secrets';
import { NoticeQueue } from '../outbox/notice-queue';

const NO_BASE_URL =
  'OPACBaseURL is empty, so no link can be mailed. Set it to the address of the public catalogue.';
const TO_REGISTRANTS = "patron_id IS NULL AND code = 'OPAC_REG_VERIFY'";

/** PASSWORD_RESET and OPAC_REG_VERIFY. Their links are made at sending, and never stored. */
@Injectable()
export class AccountLinks implements AccountMailer, OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly port: AccountMail,
    private readonly resets: PasswordResets,
    private readonly registrations: Registrations,
    private readonly secrets: MessageSecrets,
    private readonly queue: NoticeQueue,
    private readonly courier: Courier,
    private readonly preferences: Preferences,
    private readonly housekeeping: Housekeeping,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.port.mailer = this;
    this.secrets.register('passwordreseturl', async (ctx, patronId) => {
      const page = await this.addressOf(ctx, 'reset-password');
      const token = await this.resets.issue(ctx, patronId ?? 0);
      if (!token) throw new SendFailure('refused', "Staff can't reset their password by e-mail.");
      return `${page}#${token}`;
    });
    this.secrets.register('verificationurl', async (ctx, _patronId, values) => {
      const page = await this.addressOf(ctx, 'confirm');
      const token = await this.registrations.issue(ctx, Number(values?.['registration_id']));
      if (!token) throw new SendFailure('refused', 'The registration is confirmed, or has lapsed.');
      return `${page}#${token}`;
    });
    // Nothing is kept of someone who did not become a patron.
    this.housekeeping.add((ctx) =>
      this.db.execute(ctx, `DELETE FROM message WHERE ${TO_REGISTRANTS} AND created_at < ?`, [
        this.clock.ago(REGISTRATION_LASTS),
      ]),
    );
  }

  async linkObstacle(ctx: RequestContext): Promise<string | null> {
    return (await this.preferences.get(ctx, OPAC_BASE_URL)) ? null : NO_BASE_URL;
  }

  sendingObstacle(ctx: RequestContext): Promise<string | null> {
    return this.courier.obstacleTo(ctx, Transport.EMAIL);
  }

  sendReset(tx: Transaction, patronId: number, login: string): Promise<unknown> {
    return this.queue.add(tx, [
      { code: 'PASSWORD_RESET', patronId, values: { user: login }, secrets: ['passwordreseturl'] },
    ]);
  }

  /** Nothing that the visitor typed is passed on, or the form could send anyone any words. */
  sendVerification(
    tx: Transaction,
    { registrationId, email, libraryCode }: Registrant,
  ): Promise<unknown> {
    return this.queue.add(tx, [
      {
        code: 'OPAC_REG_VERIFY',
        toAddress: email,
        libraryCode,
        values: { registration_id: registrationId },
        secrets: ['verificationurl'],
      },
    ]);
  }

  adopt(tx: Transaction, patronId: number, email: string): Promise<unknown> {
    return this.db.execute(
      tx,
      `UPDATE message SET patron_id = ? WHERE ${TO_REGISTRANTS} AND to_address = ?`,
      [patronId, email],
    );
  }

  /** The token follows a #, so that it reaches no server's log and no Referer header. */
  private async addressOf(ctx: RequestContext, page: string): Promise<string> {
    const base = await this.preferences.get(ctx, OPAC_BASE_URL);
    if (!base) throw new SendFailure('deferred', NO_BASE_URL);
    return `${base.replace(/\/+$/, '')}/account/${page}`;
  }
}
