import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';

export const ADMIN_PASSWORD = 'a password for tests';

export type Settings = Record<string, string | undefined>;

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface CarrelProcess {
  process: ChildProcess;
  ended: Promise<Ended>;
}

export interface RunningCarrel extends CarrelProcess {
  url: string;
  greeting: string;
  stop(signal?: NodeJS.Signals): Promise<Ended>;
}

/** Starts the built `carrel` command. No setting of the developer's own reaches it. */
export function spawnCarrel(settings: Settings, args: string[]): CarrelProcess {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !name.startsWith('CARREL_') || name === 'CARREL_CACHE_DIR',
  );
  const env = {
    ...Object.fromEntries(inherited),
    CARREL_ADMIN_PASSWORD: ADMIN_PASSWORD,
    ...settings,
  };
  const child = spawn(process.execPath, ['dist/server/main.cjs', ...args], { env });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  return {
    process: child,
    ended: once(child, 'close').then(([status]) => ({ status, ...output })),
  };
}

export function runCarrel(settings: Settings, args: string[]): Promise<Ended> {
  return spawnCarrel(settings, args).ended;
}

/** `carrel start` on a free port, once it is ready. */
export function startCarrel(settings: Settings, args: string[] = []): Promise<RunningCarrel> {
  const started = spawnCarrel(settings, ['start', '--port', '0', ...args]);
  const stop = (signal: NodeJS.Signals = 'SIGINT'): Promise<Ended> => {
    started.process.kill(signal);
    return started.ended;
  };
  return new Promise((resolve, reject) => {
    let greeting = '';
    started.process.stdout?.on('data', (text: string) => {
      greeting += text;
      const url = /http:\/\/[^/]+/.exec(greeting)?.[0] ?? '';
      if (greeting.includes('Ctrl-C')) resolve({ ...started, url, greeting, stop });
    });
    void started.ended.then(({ stderr }) => reject(new Error(`carrel start ended: ${stderr}`)));
  });
}

export function makePatrons(count: number, ...flags: string[]): Buffer {
  return execFileSync(process.execPath, ['tools/make-patrons.mjs', String(count), ...flags], {
    maxBuffer: 1 << 28,
  });
}
