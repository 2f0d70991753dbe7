import type { RequestContext, Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';

export interface Registrant {
  registrationId: number;
  email: string;
  libraryCode: string;
}

export interface AccountMailer {
  /** Why no link can be made. Null if one can. */
  linkObstacle(ctx: RequestContext): Promise<string | null>;
  /** Why mail has to wait. Null if it doesn't. */
  sendingObstacle(ctx: RequestContext): Promise<string | null>;
  sendReset(tx: Transaction, patronId: number, login: string): Promise<unknown>;
  sendVerification(tx: Transaction, registrant: Registrant): Promise<unknown>;
  /** Makes the mails that a registrant was sent the new patron's, to be deleted with them. */
  adopt(tx: Transaction, patronId: number, email: string): Promise<unknown>;
}

/** The port through which notices sends the links for a reset and a registration. */
@Injectable()
export class AccountMail {
  mailer!: AccountMailer;
}
