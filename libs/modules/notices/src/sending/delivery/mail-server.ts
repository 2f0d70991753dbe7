import { domainToASCII } from 'node:url';
import { createTransport, type Transporter } from 'nodemailer';
import type { Attachment } from '../outbox/draft';
import { smtpFailure } from './failures';
import { oneLine } from './plain-text';

export interface Mail {
  /** The same at every try, so that a mailbox can tell a repeat. */
  key: string;
  from: { name: string; address: string };
  to: string;
  subject: string;
  text: string;
  html?: string;
  attachment?: Attachment;
}

const PATIENCE = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 60_000 };

/** One connection to the SMTP server, opened with the first mail and kept until `close`. */
export class MailServer {
  private transporter?: Transporter;

  constructor(private readonly url: string) {}

  async send({ key, from, to, subject, text, html, attachment }: Mail): Promise<void> {
    // A pool would by itself send a mail again when the connection drops, perhaps a second time.
    const pool = { pool: true, maxConnections: 1, maxRequeues: 0 };
    this.transporter ??= createTransport({ ...PATIENCE, ...pool, url: this.url });
    const sender = { name: oneLine(from.name), address: from.address };
    try {
      await this.transporter.sendMail({
        messageId: `<${key}@${domainToASCII(from.address.split('@').pop() ?? '')}>`,
        from: sender,
        replyTo: sender,
        // As an object, so that it is not parsed as a list. A patron's name is in no address header.
        to: { name: '', address: to },
        subject: oneLine(subject),
        text,
        html,
        attachments: attachment && [
          {
            filename: attachment.name,
            contentType: attachment.type,
            content: Buffer.from(attachment.base64, 'base64'),
          },
        ],
        headers: { 'Auto-Submitted': 'auto-generated' },
        disableFileAccess: true,
        disableUrlAccess: true,
      });
    } catch (error) {
      throw smtpFailure(error as Error);
    }
  }

  close(): void {
    this.transporter?.close();
  }
}
