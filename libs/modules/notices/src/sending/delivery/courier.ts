import { Libraries } from '@carrel/admin';
import { Config, Database, isEmailAddress, Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NoticeDocuments, SMS_SEND_DRIVER, Transport } from '../../writing';
import type { Message } from '../outbox/message.entity';
import { SendFailure } from './failures';
import type { Mail, MailServer } from './mail-server';
import { MessageEnclosures } from './message-enclosures';
import { MessageSecrets } from './message-secrets';
import { textOf } from './plain-text';
import { diallable, sendThroughGateway } from './sms-gateway';
import { SmsProvider } from './sms-provider.entity';

export type Outgoing = Message & { smsProviderId: number | null };

const NO_MAIL_SERVER =
  'No mail server is set. Whoever runs Carrel sets one in CARREL_SMTP_URL, and starts it again.';
const NO_GATEWAY =
  'No SMS gateway is set. Whoever runs Carrel sets one in CARREL_SMS_URL, and starts it again.';

/** Hands one e-mail or text message to the server that takes it on. */
@Injectable()
export class Courier {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly preferences: Preferences,
    private readonly libraries: Libraries,
    private readonly secrets: MessageSecrets,
    private readonly enclosures: MessageEnclosures,
    private readonly documents: NoticeDocuments,
  ) {}

  /** Why messages of this transport have to wait. Null if they don't. */
  async obstacleTo(ctx: RequestContext, transport: Transport): Promise<string | null> {
    const driver =
      transport === Transport.SMS ? await this.preferences.get(ctx, SMS_SEND_DRIVER) : 'Email';
    if (!driver) return 'The preference SMSSendDriver is off.';
    if (driver === 'HTTP') return this.config.smsUrl ? null : NO_GATEWAY;
    return this.config.smtpUrl ? null : NO_MAIL_SERVER;
  }

  /** Throws a `SendFailure` if it is not taken. */
  async send(ctx: RequestContext, message: Outgoing, server: MailServer): Promise<void> {
    if (!message.toAddress) {
      const missing = message.transport === Transport.SMS ? 'SMS number' : 'e-mail address';
      throw new SendFailure('refused', `The patron has no ${missing}.`);
    }
    const { conceal, ...revealed } = await this.secrets.reveal(ctx, message);
    const enclosed = await this.enclosures.open(ctx, message);
    const whole = { ...message, ...revealed, ...enclosed, toAddress: message.toAddress };
    try {
      if (message.transport === Transport.SMS) await this.sendSms(ctx, whole, server);
      else await this.sendMail(ctx, whole, server);
    } catch (error) {
      throw error instanceof SendFailure
        ? new SendFailure(error.kind, conceal(error.message))
        : error;
    }
  }

  private async sendMail(
    ctx: RequestContext,
    message: Outgoing & { toAddress: string },
    server: MailServer,
  ): Promise<void> {
    if (!isEmailAddress(message.toAddress))
      throw new SendFailure('refused', 'The recipient is not one e-mail address.');
    await server.send({
      key: `carrel.${message.id}.${message.createdAt.getTime()}`,
      from: await this.senderAt(ctx, message.libraryCode),
      to: message.toAddress,
      subject: message.subject,
      text: textOf(message),
      attachment: message.recipe.attachment,
      html: message.isHtml ? await this.documents.email(ctx, message.body) : undefined,
    });
  }

  private async sendSms(
    ctx: RequestContext,
    message: Outgoing & { toAddress: string },
    server: MailServer,
  ): Promise<void> {
    const [to, text] = [diallable(message.toAddress), textOf(message)];
    if (!/\d{3}/.test(to)) throw new SendFailure('refused', 'The SMS number is not a number.');
    if ((await this.preferences.get(ctx, SMS_SEND_DRIVER)) === 'HTTP') {
      const reference = String(message.id);
      return sendThroughGateway(this.config.smsUrl ?? '', { to, text, reference });
    }
    const toAddress = `${to.replace('+', '')}@${await this.domainOf(ctx, message.smsProviderId)}`;
    await this.sendMail(ctx, { ...message, toAddress, body: text, isHtml: false }, server);
  }

  /** A library with a single provider need not name it on every patron. */
  private async domainOf(ctx: RequestContext, providerId: number | null): Promise<string> {
    const providers = await ctx.once(SmsProvider, () => this.db.find(ctx, SmsProvider));
    const only = providers.length === 1 && !providerId ? providers[0] : undefined;
    const provider = providers.find(({ id }) => id === providerId) ?? only;
    if (provider) return provider.domain;
    throw new SendFailure('refused', "The patron's record names no known SMS provider.");
  }

  private async senderAt(ctx: RequestContext, libraryCode: string): Promise<Mail['from']> {
    const library = await this.libraries.find(ctx, libraryCode);
    if (library?.email) return { name: library.name, address: library.email };
    throw new SendFailure(
      'deferred',
      `${library?.name ?? libraryCode} has no e-mail address to send from. Give it one under Administration › Libraries.`,
    );
  }
}
