import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { ERRORS, type Json } from './running';
import type { TestLibrary } from './test-library';

export interface ReceivedMail {
  /** The envelope's recipients. */
  to: string[];
  headers: string;
  /** Every part, with quoted-printable ASCII undone. */
  body: string;
}

/** A real SMTP server on this machine. `refusals` gives its answer to an address or a word in a mail. */
export async function aMailServer() {
  const received: ReceivedMail[] = [];
  const refusals = new Map<string, { responseCode: number; message: string }>();
  const refusalOf = (seen: string) => {
    const refusal = [...refusals].find(([word]) => seen.includes(word))?.[1];
    return refusal && Object.assign(new Error(refusal.message), refusal);
  };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _session, done) => done(refusalOf(address)),
    onData: async (stream, { envelope }, done) => {
      const [headers, ...parts] = (await text(stream)).split('\r\n\r\n');
      const body = parts
        .join('\n\n')
        .replaceAll('=\r\n', '')
        .replaceAll('\r', '')
        .replace(/=([0-7][\dA-F])/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
      const refusal = refusalOf(body);
      if (!refusal) received.push({ to: envelope.rcptTo.map((it) => it.address), headers, body });
      done(refusal);
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    refusals,
    mailsTo: (address: string) => received.filter(({ to }) => to.includes(address)),
    close: () => new Promise<void>((closed) => server.close(closed)),
  };
}

/** An SMS gateway on this machine, which answers with `status`. */
export async function anSmsGateway() {
  const gateway = { status: 200, received: [] as Json[] };
  const server = createServer(async (request, response) => {
    const { authorization } = request.headers;
    gateway.received.push({ ...JSON.parse(await text(request)), authorization });
    response.writeHead(gateway.status).end(gateway.status === 200 ? 'OK' : 'No such number');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(gateway, {
    url: `http://a-key@127.0.0.1:${(server.address() as AddressInfo).port}/send`,
    close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  });
}

const MESSAGE = 'id code level transport meantFor state subject body cause attempts';

/** The outbox and messaging preferences, as staff use them. */
export class TestOutbox {
  constructor(private readonly library: TestLibrary) {}

  /** A patron's messages, oldest first. */
  async of({ id }: Json): Promise<Json[]> {
    await this.library.settles();
    const page = await this.library.admin.asks(
      `{ patronMessages(patronId: ${id}, sort: { field: CREATED_AT }) { nodes { ${MESSAGE} } } }`,
    );
    return page.nodes;
  }

  /** Sends messagesResend, messagesConvertToPrint or messagesCancel. */
  does(mutation: string, ...messages: Json[]) {
    return this.library.admin.asks(
      `mutation ($ids: [ID!]!) { ${mutation}(ids: $ids) { count ${ERRORS} } }`,
      {
        ids: messages.map(({ id }) => id),
      },
    );
  }

  chooses({ id }: Json, ...choices: object[]) {
    return this.library.admin.asks(
      `mutation ($choices: [MessagingPreferenceInput!]!) {
        patronSetMessagingPreferences(id: ${id}, choices: $choices) { ${ERRORS} } }`,
      { choices },
    );
  }

  async collects(transport: string) {
    const payload = await this.library.admin.asks(
      `mutation { messagesCollect(input: { transport: ${transport} }) { file { count content } } }`,
    );
    return payload.file;
  }

  /** Rewrites a code's template for the length of `work`. */
  async withTemplate(code: string, transport: string, values: object, work: () => Promise<void>) {
    const [before] = await this.library.sql(
      `SELECT template.id, syntax, is_html, subject, body FROM notice_template template
       JOIN notice ON notice.id = notice_id WHERE code = ? AND transport = ?`,
      [code, transport],
    );
    const write = async (row: object) => {
      await this.library.settles();
      await this.library.sql(
        `UPDATE notice_template SET ${Object.keys(row).map((name) => `${name} = ?`)} WHERE id = ?`,
        [...Object.values(row), before.id],
      );
    };
    await write(values);
    await work().finally(() => write(before));
  }
}
