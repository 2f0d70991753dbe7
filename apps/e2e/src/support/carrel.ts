import { ZONE_FAR_FROM_MIDNIGHT } from '@carrel/testing/running';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

export const ADMIN_PASSWORD = 'a password for tests';

const CARREL = join(__dirname, '../../../../dist/server/main.cjs');

export interface Carrel {
  /** Such as http://127.0.0.1:41234 */
  origin: string;
  /** The folder "Shared", for both downloads and scheduled imports. */
  sharedDir: string;
  /** Each mail that has arrived for the address, as it came. */
  mailsTo(address: string): string[];
  stop(): Promise<void>;
}

async function startMailServer() {
  const received: { to: string; mail: string }[] = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData: async (stream, { envelope }, done) => {
      received.push({ to: envelope.rcptTo[0].address, mail: await text(stream) });
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    mailsTo: (address: string) =>
      received.flatMap(({ to, mail }) => (to === address ? [mail] : [])),
    close: () => new Promise<void>((closed) => server.close(closed)),
  };
}

/** Starts the built command on a free port, with a data folder and a mail server of its own. */
export async function startCarrel(...flags: string[]): Promise<Carrel> {
  const dataDir = await mkdtemp(join(tmpdir(), 'carrel-e2e-'));
  const sharedDir = await mkdtemp(join(tmpdir(), 'carrel-e2e-shared-'));
  const { url, mailsTo, close } = await startMailServer();
  // A developer's own settings must never lead a test to a real database.
  const inherited = Object.entries(process.env).filter(([name]) => !/^CARREL_.*_URL$/.test(name));
  const child = spawn(process.execPath, [CARREL, 'start', '--port', '0', ...flags], {
    env: {
      ...Object.fromEntries(inherited),
      CARREL_DATA_DIR: dataDir,
      CARREL_ADMIN_PASSWORD: ADMIN_PASSWORD,
      CARREL_SMTP_URL: url,
      CARREL_FILE_FOLDERS: `Shared=${sharedDir}`,
      CARREL_IMPORT_FOLDERS: `Shared=${sharedDir}`,
      CARREL_WEBHOOK_NETWORKS: '127.0.0.1',
      TZ: ZONE_FAR_FROM_MIDNIGHT,
    },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill('SIGINT');
    await exited;
    await close();
    for (const dir of [dataDir, sharedDir]) await rm(dir, { recursive: true, force: true });
  };

  let output = '';
  const ready = new Promise<string>((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const origin = /ready at (http:\S+)\/staff/.exec(output)?.[1];
        if (origin) resolve(origin);
      });
    }
  });
  const origin = await Promise.race([ready, exited.then(() => null)]);
  if (origin) return { origin, sharedDir, mailsTo, stop };
  await stop();
  throw new Error(`Carrel did not start:\n${output}`);
}
