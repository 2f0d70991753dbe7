import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json, text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';

/** So that a fault has a fair chance to land between a mail's arrival and Carrel's hearing of it. */
const MAIL_TAKES_MS = 40;

/** The mail server, and the other end of a webhook. */
export class Receivers {
  /** The id of the message in each mail that arrived. */
  readonly mails: number[] = [];
  readonly loansHeardOf = new Set<string>();
  private mailServer?: SMTPServer;
  private mailPort = 0;
  private readonly hooks = createServer((request, response) =>
    json(request).then(
      (body) => {
        for (const { subjectId } of (body as { data: { subjectId: string }[] }).data)
          this.loansHeardOf.add(subjectId);
        response.end();
      },
      () => response.destroy(),
    ),
  );

  static async start(): Promise<Receivers> {
    const receivers = new Receivers();
    await once(receivers.hooks.listen(0, '127.0.0.1'), 'listening');
    await receivers.startMail();
    return receivers;
  }

  get mailUrl(): string {
    return `smtp://127.0.0.1:${this.mailPort}`;
  }

  get webhookUrl(): string {
    return `http://127.0.0.1:${(this.hooks.address() as AddressInfo).port}/`;
  }

  async stopMailFor(ms: number): Promise<void> {
    await new Promise<void>((closed) => this.mailServer?.close(closed));
    await pause(ms);
    await this.startMail();
  }

  private async startMail(): Promise<void> {
    this.mailServer = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 1,
      onData: async (stream, _session, done) => {
        // A mail that is cut off part-way has not arrived.
        const mail = await text(stream).catch(() => null);
        if (mail === null) return;
        this.mails.push(Number(/^Message-ID: <carrel\.(\d+)\./m.exec(mail)?.[1]));
        setTimeout(done, MAIL_TAKES_MS);
      },
    });
    // A killed worker leaves a broken connection behind.
    this.mailServer.on('error', () => undefined);
    await once(this.mailServer.listen(this.mailPort, '127.0.0.1'), 'listening');
    this.mailPort = (this.mailServer.server.address() as AddressInfo).port;
  }
}
