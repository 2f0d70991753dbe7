import { SiteService } from '@carrel/admin';
import {
  AuditLog,
  type Changes,
  Clock,
  Database,
  EventType,
  holds,
  ok,
  Outbox,
  refuse,
  type Refused,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { randomBytes } from 'node:crypto';
import { PatronErasers } from '../deletion/deletion-ports';
import { PERMISSIONS_LOG } from '../records/patron-audit';
import { PatronStore } from '../records/patron-store';
import { PATRON } from '../records/patron-wording';
import { Patron } from '../records/patron.entity';
import { Sessions } from '../sign-in/sessions';
import { SignIn } from '../sign-in/sign-in';
import { SecondFactors } from './second-factors';
import { base32, keyUri, SECRET_BYTES } from './totp';
import { TWO_FACTOR, TwoFactorState } from './two-factor-rules';

export const TWO_FACTOR_SWITCHED = new EventType<{ patronId: number; isOn: boolean }>(
  'TwoFactorSwitched',
);

@ObjectType({ description: 'What an authenticator app needs. It is shown this once.' })
export class TwoFactorKey {
  @Field({ description: 'In base 32, for typing into the app.' })
  secret!: string;

  @Field({ description: 'The QR code of its otpauth address, as the data: address of a picture.' })
  qrCode!: string;
}

const { NOT_OFFERED, OFF, REQUIRED, ON } = TwoFactorState;

/** Turning two-factor sign-in on and off. */
@Injectable()
export class TwoFactorSetup implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly site: SiteService,
    private readonly patrons: PatronStore,
    private readonly erasers: PatronErasers,
    private readonly sessions: Sessions,
    private readonly signIn: SignIn,
    private readonly factors: SecondFactors,
    private readonly outbox: Outbox,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.erasers.register((tx, ids) =>
      this.db.execute(tx, 'DELETE FROM second_factor WHERE patron_id IN (?)', [[0, ...ids]]),
    );
  }

  /** Nothing changes for the account until `enable` has shown that the app has the secret. */
  start(ctx: RequestContext, password: string): Promise<Result<TwoFactorKey>> {
    return this.withPassword(ctx, password, [OFF, REQUIRED], async (tx, id) => {
      const secret = randomBytes(SECRET_BYTES);
      await this.db.execute(tx, 'REPLACE INTO second_factor (patron_id, secret) VALUES (?, ?)', [
        id,
        secret,
      ]);
      const patron = await this.db.repository(tx, Patron).findOneByOrFail({ id });
      const issuer = (await this.site.describe(tx)).name || 'Carrel';
      const uri = keyUri(secret, issuer, patron.username ?? patron.cardNumber ?? '');
      return ok({ secret: base32(secret), qrCode: await qrCodeOf(uri) });
    });
  }

  /** Gives the recovery codes. Of the patron's sessions, only that of the token goes on. */
  enable(ctx: RequestContext, token: string | null, code: string): Promise<Result<string[]>> {
    return this.onOwnAccount(ctx, [OFF, REQUIRED], async (tx, id) => {
      const spent = await this.factors.spend(tx, id, code);
      if (!spent.ok) return spent;
      await this.db.execute(tx, 'UPDATE second_factor SET enabled_at = ? WHERE patron_id = ?', [
        this.clock.now(),
        id,
      ]);
      await this.sessions.keepOnly(tx, id, token);
      await this.announce(tx, id, true);
      return ok(await this.factors.issueRecoveryCodes(tx, id));
    });
  }

  disable(ctx: RequestContext, password: string): Promise<Result<null>> {
    return this.withPassword(ctx, password, [ON], (tx, id) => this.remove(tx, id));
  }

  renewRecoveryCodes(ctx: RequestContext, password: string): Promise<Result<string[]>> {
    return this.withPassword(ctx, password, [ON], async (tx, id) => {
      await this.log(tx, id, { recoveryCodes: [null, 'renewed'] });
      return ok(await this.factors.issueRecoveryCodes(tx, id));
    });
  }

  /** For someone who has lost their phone. It signs them out, in case a thief is signed in as them. */
  reset(ctx: RequestContext, id: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const patron = (await this.patrons.lock(tx, [id])).get(id);
      if (!patron) return refuse('NOT_FOUND', 'There is no such patron.');
      if (id === tx.actor?.id)
        return refuse(
          'NOT_ALLOWED',
          'Turn your own off from the account menu, with your password.',
        );
      const higher = patron.permissions?.find((name) => !holds(tx.actor?.permissions ?? [], name));
      if (higher) {
        const message = `You can't reset the sign-in of someone who holds ${higher}, which you don't.`;
        return refuse('NOT_ALLOWED', message);
      }
      await this.sessions.keepOnly(tx, id, null);
      return this.remove(tx, id);
    });
  }

  async resetByUsername(ctx: RequestContext, username: string): Promise<Result<null>> {
    const patron = await this.db.repository(ctx, Patron).findOneBy({ username });
    return patron
      ? this.reset(ctx, patron.id)
      : refuse('NOT_FOUND', `Nobody has the username ${username}.`);
  }

  async isEnrolled(ctx: RequestContext, id: number): Promise<boolean> {
    const found = await ctx.load('second factor', id, async (ids) => {
      const rows = await this.db.query<{ id: number }>(
        ctx,
        'SELECT patron_id AS id FROM second_factor WHERE patron_id IN (?) AND enabled_at IS NOT NULL',
        [ids],
      );
      return new Map(rows.map((row) => [row.id, true]));
    });
    return found ?? false;
  }

  private async remove(tx: Transaction, id: number): Promise<Result<null>> {
    const sql = 'DELETE FROM second_factor WHERE patron_id = ? AND enabled_at IS NOT NULL';
    if ((await this.db.execute(tx, sql, [id])).affectedRows === 0)
      return refuse('NOT_SET_UP', 'Two-factor sign-in is not set up for this account.');
    await this.factors.forgetGuesses(id);
    await this.announce(tx, id, false);
    return ok();
  }

  private async announce(tx: Transaction, patronId: number, isOn: boolean): Promise<void> {
    await this.log(tx, patronId, { twoFactor: [!isOn, isOn] });
    await this.outbox.add(tx, TWO_FACTOR_SWITCHED, { patronId, isOn });
  }

  private log(tx: Transaction, subjectId: number, changes: Changes): Promise<void> {
    const record = { action: 'MODIFY', subjectType: PATRON, subjectId, changes };
    return this.audit.record(tx, PERMISSIONS_LOG, [record]);
  }

  /** The password keeps whoever finds a desk unattended from changing how its owner signs in. */
  private async withPassword<T>(
    ctx: RequestContext,
    password: string,
    from: TwoFactorState[],
    work: (tx: Transaction, id: number) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    const confirmed = await this.signIn.confirmPassword(ctx, password, 'password');
    return confirmed.ok ? this.onOwnAccount(ctx, from, work) : confirmed;
  }

  private onOwnAccount<T>(
    ctx: RequestContext,
    from: TwoFactorState[],
    work: (tx: Transaction, id: number) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    const id = ctx.actor?.id ?? 0;
    return this.db.transaction(ctx, async (tx) => {
      await this.db.query(tx, 'SELECT id FROM patron WHERE id = ? FOR UPDATE', [id]);
      const state = await this.sessions.twoFactorOf(tx, id);
      return from.includes(state) ? work(tx, id) : refusalIn(state);
    });
  }
}

function refusalIn(state: TwoFactorState): Refused {
  if (state === NOT_OFFERED) {
    const message = `Two-factor sign-in is for staff, while the preference ${TWO_FACTOR.name} allows it.`;
    return refuse('SWITCHED_OFF', message);
  }
  return state === ON
    ? refuse('ALREADY_SET_UP', 'Two-factor sign-in is on already. Turn it off first.')
    : refuse('NOT_SET_UP', 'Two-factor sign-in is not set up for this account.');
}

async function qrCodeOf(text: string): Promise<string> {
  const { default: bwip } = await import('bwip-js/node');
  const png = await bwip.toBuffer({
    bcid: 'qrcode',
    text,
    scale: 4,
    padding: 8,
    backgroundcolor: 'FFFFFF',
  });
  return `data:image/png;base64,${png.toString('base64')}`;
}
