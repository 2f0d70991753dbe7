import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ADMIN_PASSWORD = 'a password for tests';

const CARREL = join(__dirname, '../../../../dist/server/main.cjs');

export interface Carrel {
  /** Such as http://127.0.0.1:41234 */
  origin: string;
  stop(): Promise<void>;
}

/** Starts the built command on a free port, with a data folder of its own. */
export async function startCarrel(...flags: string[]): Promise<Carrel> {
  const dataDir = await mkdtemp(join(tmpdir(), 'carrel-e2e-'));
  // A developer's own settings must never lead a test to a real database.
  const inherited = Object.entries(process.env).filter(([name]) => !/^CARREL_.*_URL$/.test(name));
  const child = spawn(process.execPath, [CARREL, 'start', '--port', '0', ...flags], {
    env: {
      ...Object.fromEntries(inherited),
      CARREL_DATA_DIR: dataDir,
      CARREL_ADMIN_PASSWORD: ADMIN_PASSWORD,
      TZ: 'UTC',
    },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const stop = async () => {
    child.kill('SIGINT');
    await exited;
    await rm(dataDir, { recursive: true, force: true });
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
  if (origin) return { origin, stop };
  await stop();
  throw new Error(`Carrel did not start:\n${output}`);
}
